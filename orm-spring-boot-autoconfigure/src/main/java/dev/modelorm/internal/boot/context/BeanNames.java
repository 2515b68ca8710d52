package dev.modelorm.internal.boot.context;

import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;

/** Names beans without creating them. */
public final class BeanNames {

    /** The bean that holds the assembled library. */
    public static final String ORM = "ormEngine";

    private BeanNames() {}

    /** The beans of this type, singletons or not. No factory bean is created to learn its type. */
    public static List<String> ofType(ListableBeanFactory beans, Class<?> type) {
        return List.of(beans.getBeanNamesForType(type, /* includeNonSingletons= */ true, /* allowEagerInit= */ false));
    }
}
