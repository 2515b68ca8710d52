package dev.modelorm.internal.schema;

import java.util.List;
import java.util.function.Consumer;

/** Tells how far a walk over tables has come, at every hundredth. */
public record Progress(Consumer<String> sink) {

    public static final Progress SILENT = new Progress(line -> {});

    private static final int EVERY = 100;

    public <T> void each(String verb, List<T> tables, Consumer<T> work) {
        for (int done = 1; done <= tables.size(); done++) {
            work.accept(tables.get(done - 1));
            if (done % EVERY == 0 || done == tables.size()) {
                sink.accept(verb + " " + done + " of " + tables.size() + " tables.");
            }
        }
    }
}
