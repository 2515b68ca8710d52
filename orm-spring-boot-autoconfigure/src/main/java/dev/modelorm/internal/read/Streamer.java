package dev.modelorm.internal.read;

import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.state.Freshness;
import dev.modelorm.internal.state.Tracking;
import dev.modelorm.model.Model;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Streams a query's models in constant memory. It first reads the whole result into a spool: a driver that is still
 * streaming would refuse other statements or buffer the rest, and SQLite would keep writers out.
 */
public final class Streamer {

    private static final int CHUNK = 1000;

    private final Reader reader;

    public Streamer(Reader reader) {
        this.reader = reader;
    }

    /** The consumer sees each chunk of models before it is handed out. */
    public Stream<Model> stream(QuerySpec query, Consumer<List<Model>> prepare) {
        QuerySpec spec = query.with(copy -> copy.tracking = Tracking.UNTRACKED);
        Plan plan = reader.compile(spec).listing(List.of());
        Spool spool = new Spool(plan.columns().size() + plan.terms().size(), CHUNK);
        Tenancy tenancy = reader.filters.tenancy();
        Tenancy.View view = tenancy.view();
        Freshness read;
        try (ThreadContext context = reader.transactions.enter(plan.table().database())) {
            read = reader.fetcher.stamp(context.scope(), plan, spec);
        }
        closingOnFailure(spool, () -> reader.fetcher.each(plan, spec, spool::add));
        Supplier<List<Model>> nextChunk = () -> {
            try (ThreadContext context = reader.transactions.enter(plan.table().database())) {

                List<Model> models = reader.materialize(
                        plan, spec, new Fetcher.Fetched(spool.next(), null, false), context.scope(), read);
                prepare.accept(models);
                return models;
            }
        };
        return StreamSupport.stream(
                        new Spliterators.AbstractSpliterator<Model>(
                                Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL) {
                            private Iterator<Model> chunk = Collections.emptyIterator();

                            @Override
                            public boolean tryAdvance(Consumer<? super Model> action) {
                                if (!chunk.hasNext() && !spool.hasNext()) {
                                    return false;
                                }
                                closingOnFailure(spool, () -> {
                                    chunk = chunk.hasNext()
                                            ? chunk
                                            : tenancy.as(view, nextChunk).iterator();
                                    action.accept(chunk.next());
                                });
                                return true;
                            }

                            @Override
                            public @Nullable Spliterator<Model> trySplit() {
                                return null;
                            }
                        },
                        false)
                .onClose(spool::close);
    }

    private static void closingOnFailure(Spool spool, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            spool.close();
            throw e;
        }
    }
}
