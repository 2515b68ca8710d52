package dev.modelorm.benchmark.workload;

/** What is timed. */
public enum Workload {
    FIND("Find by key"),
    LIST("List 1,000"),
    GRAPH("Graph of 100"),
    LAZY_GRAPH("Graph, lazy loop"),
    INSERT("Insert 1,000"),
    UPDATE("Load, change, save");

    final String label;

    Workload(String label) {
        this.label = label;
    }

    /** The hand-written workload that this one is compared with. */
    Workload baseline() {
        return this == LAZY_GRAPH ? GRAPH : this;
    }
}
