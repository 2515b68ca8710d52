package dev.modelorm.internal.read;

import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.state.ReadStamp;
import dev.modelorm.internal.state.Tracking;
import dev.modelorm.model.Model;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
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
        Prepared prepared = reader.queries.prepare(spec, QueryShape.Purpose.MODELS);
        ReadStamp read;
        try (ThreadContext context = reader.transactions.enter(prepared.table().database())) {
            read = reader.fetcher.stamp(context.scope(), prepared.table(), spec);
        }
        return spooled(sink -> reader.fetcher.each(prepared, spec, sink), rows -> {
            try (ThreadContext context =
                    reader.transactions.enter(prepared.table().database())) {
                List<Model> models =
                        reader.materialize(prepared.layout(), spec, Fetcher.Fetched.plain(rows), context.scope(), read);
                prepare.accept(models);
                return models;
            }
        });
    }

    /** Reads all rows now, and maps them chunk by chunk, for the tenant that read them. */
    <R> Stream<R> spooled(
            Consumer<Consumer<@Nullable Object[]>> read, Function<List<@Nullable Object[]>, List<R>> mapper) {
        Spool spool = new Spool(CHUNK);
        Tenancy tenancy = reader.filters.tenancy();
        Tenancy.View view = tenancy.viewToKeep();
        closingOnFailure(spool, () -> read.accept(spool::add));
        Supplier<List<R>> nextChunk = () -> mapper.apply(spool.next());
        return StreamSupport.stream(
                        new Spliterators.AbstractSpliterator<R>(Long.MAX_VALUE, Spliterator.ORDERED) {
                            private Iterator<R> chunk = Collections.emptyIterator();

                            @Override
                            public boolean tryAdvance(Consumer<? super R> action) {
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
                            public @Nullable Spliterator<R> trySplit() {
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
