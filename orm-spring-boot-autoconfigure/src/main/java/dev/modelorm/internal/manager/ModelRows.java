package dev.modelorm.internal.manager;

import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.read.RowSource;
import dev.modelorm.internal.state.Tracking;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;

/** A query's models, with the relations that it asks for, each mapped to one value. */
record ModelRows<R>(Orm orm, QuerySpec spec, Function<Model, R> mapper) implements RowSource<R> {

    @Override
    public RowSource<R> orderBy(Sort sort) {
        return new ModelRows<>(orm, spec.orderedBy(sort), mapper);
    }

    @Override
    public RowSource<R> slice(long skipped, long rows) {
        return new ModelRows<>(orm, spec.slice(skipped, rows), mapper);
    }

    @Override
    public List<R> list() {
        return orm.transactions.scopes().within(() -> {
            QuerySpec run = spec.forOneRun();
            List<Model> models = orm.reader.list(run);
            orm.relations.complete(models, run);
            List<R> results = new ArrayList<>(models.size());
            models.forEach(model -> results.add(mapper.apply(model)));
            return results;
        });
    }

    @Override
    public List<R> atMostTwo() {
        return new ModelRows<>(orm, spec.atMostTwo(), mapper).list();
    }

    @Override
    public long count() {
        return orm.projections.count(spec.unlocked());
    }

    @Override
    public Stream<R> stream() {
        return orm.streamer.stream(spec, models -> orm.relations.complete(models, spec.eager, Tracking.UNTRACKED))
                .map(mapper);
    }

    @Override
    public Window<R> scroll(ScrollPosition position) {
        return orm.transactions.scopes().within(() -> {
            QuerySpec run = spec.forOneRun();
            Window<Model> window = orm.scroller.scroll(run, position);
            orm.relations.complete(window.getContent(), run);
            return window.map(mapper);
        });
    }
}
