package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.model.Index;
import dev.modelorm.model.Model;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DuplicateKeyException;

/** What {@code orm.schema=create} makes of models that meet in a name or a table. */
@SuppressWarnings("SameNameButDifferent") // each version of a model has its name
class CreatedTablesTest extends DiffTest {

    interface TwoIndexes {
        @Index(properties = "code")
        @Index(properties = "code", unique = true)
        class Coupon extends Model {
            Long id;
            String code;
        }
    }

    @Test
    void aUniqueIndexIsCreatedThoughAPlainOneHasItsColumns() {
        create(TwoIndexes.class);
        models.create(TwoIndexes.Coupon.class, Map.of("code", "a"));

        assertThatThrownBy(() -> models.create(TwoIndexes.Coupon.class, Map.of("code", "a")))
                .isInstanceOf(DuplicateKeyException.class);
    }

    interface AlikeIndexes {
        @Index(properties = "roleName")
        class Clerk extends Model {
            Long id;
            String roleName;
        }

        @Index(properties = "name")
        class ClerkRole extends Model {
            Long id;
            String name;
        }
    }

    @Test
    void indexesWhoseTablesAndColumnsSpellOneNameAreBothCreated() {
        create(AlikeIndexes.class);

        assertThat(diff(AlikeIndexes.class).differences()).isEmpty();
    }

    private List<String> create(Class<?>... groups) {
        declare(groups);
        return orm().schemas.createTables();
    }

    private void declare(Class<?>... groups) {
        restart(List.of());
        Stream.of(groups)
                .flatMap(group -> in(group).stream())
                .forEach(type -> orm().tables.declared(type.javaClass()));
    }
}
