package dev.modelorm.benchmark.growth;

import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.Tables;
import dev.modelorm.benchmark.data.TrackView;
import dev.modelorm.benchmark.harness.MarkdownTable;
import dev.modelorm.benchmark.orm.OrmContender;
import dev.modelorm.benchmark.plain.JdbcContender;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.sql.SQLException;
import java.util.List;

/** Measures the heap that one loaded track keeps alive, values included. */
public final class HeapSuite {

    private static final int ROWS = 100_000;

    private HeapSuite() {}

    public static void run() throws SQLException, IOException {
        // H2 would share its strings and numbers with the loaded objects, and so hide them.
        try (Sandbox database = new Sandbox(Engine.SQLITE)) {
            Tables.create(database, ROWS);
            try (OrmContender orm = new OrmContender(database)) {
                Contender jdbc = new JdbcContender(database);
                // What is made once, on first use, is no cost of a model.
                orm.list(1, 1000);
                MarkdownTable table =
                        new MarkdownTable("Heap retained by one loaded track", "Object", List.of("Bytes"));
                table.add("Plain object from hand-written JDBC", perRow(used(), jdbc.list(1, ROWS)));
                table.add("Model, after its scope has ended", perRow(used(), orm.list(1, ROWS)));
                table.add("Model, in its scope", orm.models().inScope(() -> perRow(used(), orm.list(1, ROWS))));
                table.print();
            }
        }
    }

    private static List<String> perRow(long before, List<? extends TrackView> tracks) {
        try {
            return List.of(MarkdownTable.format("%,.0f", (double) (used() - before) / tracks.size()));
        } finally {
            Reference.reachabilityFence(tracks);
        }
    }

    private static long used() {
        // The second collection takes what the first left for reference processing.
        System.gc();
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
