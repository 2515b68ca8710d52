package dev.modelorm.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelAccessTest {

    /** Handles are looked up when their class is initialized, so the compiler does not notice a renamed member. */
    @Test
    void everyMemberThatIsReachedByNameExists() {
        List<String> users = new ClassFileImporter()
                .importPackages("dev.modelorm.internal").get(ModelAccess.class).getAccessesToSelf().stream()
                        .map(access -> access.getOriginOwner().getName())
                        .distinct()
                        .toList();

        assertThat(users).contains(Refs.class.getName(), Hook.class.getName(), ModelAccess.class.getName());
        assertThat(users)
                .allSatisfy(user -> assertThatCode(() -> Class.forName(user)).doesNotThrowAnyException());
    }
}
