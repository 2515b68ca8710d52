package dev.modelorm.harness;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Skips a test, visibly, for what the machine lacks; with {@code ORM_TEST_REQUIRE_ALL} set, fails it. */
public final class Needs {

    private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

    private Needs() {}

    public static <T> T present(Optional<T> found, String what) {
        if (found.isEmpty() && System.getenv("ORM_TEST_REQUIRE_ALL") != null) {
            throw new AssertionError("This run may skip nothing, and needs " + what);
        }
        if (found.isEmpty() && REPORTED.add(what)) {
            System.out.println("SKIPPED: the tests that need " + what);
        }
        assumeTrue(found.isPresent(), "needs " + what);
        return found.orElseThrow();
    }
}
