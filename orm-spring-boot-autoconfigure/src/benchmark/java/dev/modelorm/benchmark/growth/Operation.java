package dev.modelorm.benchmark.growth;

/** What is done to many rows. */
public enum Operation {
    LIST("List", false),
    LAZY_LOOP("Lazy loop", false),
    SAVE_ALL("`saveAll`", true),
    SAVES_IN_SCOPE("Single saves in one scope", true),
    SAVES_IN_TRANSACTION("Single saves in one transaction", true);

    final String label;
    final boolean writes;

    Operation(String label, boolean writes) {
        this.label = label;
        this.writes = writes;
    }
}
