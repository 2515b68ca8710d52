package dev.modelorm.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.ServletRequest;
import java.util.Collection;
import org.junit.jupiter.api.Test;
import org.springframework.beans.MutablePropertyValues;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.event.AbstractApplicationEventMulticaster;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.ServletRequestDataBinder;

/** The protected members of Spring that the library calls by name, where no compiler would notice their loss. */
class SpringMembersTest {
    @Test
    void contextAudienceCanAskWhoListens() throws NoSuchMethodException {
        assertThat(AbstractApplicationEventMulticaster.class
                        .getDeclaredMethod("getApplicationListeners", ApplicationEvent.class, ResolvableType.class)
                        .getReturnType())
                .isEqualTo(Collection.class);
    }

    @Test
    void formBindingCanAskWhatABinderAdds() throws NoSuchMethodException {
        assertThat(ServletRequestDataBinder.class
                        .getDeclaredMethod("addBindValues", MutablePropertyValues.class, ServletRequest.class)
                        .getReturnType())
                .isEqualTo(void.class);
    }
}
