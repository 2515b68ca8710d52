package dev.modelorm.internal.state;

import dev.modelorm.internal.jdbc.Persistence;
import dev.modelorm.internal.support.Lists;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The applications that have a scope open on this thread. A deserialized model has no other way to find its own. */
public final class OpenApplications {

    /** Holds nothing between scopes, so two applications still share nothing. */
    private static final ThreadLocal<@Nullable List<Persistence>> OPEN = new ThreadLocal<>();

    private OpenApplications() {}

    public static void opened(Persistence application) {
        List<Persistence> open = OPEN.get();
        OPEN.set(open == null ? List.of(application) : Lists.plus(open, application));
    }

    public static void closed(Persistence application) {
        List<Persistence> open = OPEN.get();
        OPEN.set(
                open == null || open.size() == 1
                        ? null
                        : open.stream().filter(other -> other != application).toList());
    }

    static @Nullable Persistence innermost() {
        List<Persistence> open = OPEN.get();
        return open == null ? null : open.get(open.size() - 1);
    }
}
