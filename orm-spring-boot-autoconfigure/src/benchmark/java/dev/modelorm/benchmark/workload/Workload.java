package dev.modelorm.benchmark.workload;

/** What is timed. */
public enum Workload {
    FIND("Find by key"),
    RANGE("List 5"),
    DERIVED("List 5, derived"),
    LIST("List 1,000"),
    ALBUM("Graph of 1"),
    GRAPH("Graph of 100"),
    LAZY_GRAPH("Graph, lazy loop"),
    INSERT_ONE("Insert 1"),
    INSERT("Insert 1,000"),
    UPDATE("Load, change, save");

    final String label;

    Workload(String label) {
        this.label = label;
    }

    /** The hand-written workload that this one is compared with. */
    Workload baseline() {
        return switch (this) {
            case DERIVED -> RANGE;
            case LAZY_GRAPH -> GRAPH;
            default -> this;
        };
    }

    /** Whether its time is that of its round trips, more than of its rows. */
    boolean isSmall() {
        return switch (this) {
            case FIND, RANGE, DERIVED, ALBUM, INSERT_ONE, UPDATE -> true;
            case LIST, GRAPH, LAZY_GRAPH, INSERT -> false;
        };
    }
}
