package dev.modelorm.internal.repository;

import dev.modelorm.internal.manager.ModelQuery;
import dev.modelorm.internal.read.Projector;
import dev.modelorm.internal.read.RowSource;
import dev.modelorm.model.Model;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;

/** Chooses what a repository makes of a query's rows: models, what Spring converts models to, or projections. */
final class Projecting {

    private Projecting() {}

    static RowSource<?> rows(ModelQuery<?> query, Class<?> wanted, boolean distinct, RepositoryContext context) {
        Function<Model, Object> direct = direct(wanted, context);
        Function<Model, Object> fromModel = direct != null
                ? direct
                : context.projector()
                        .plan(wanted, context.type(), distinct, /* joined= */ false)
                        .fromModel();
        // Models are distinct as they are.
        return fromModel != null
                ? query.mapped(fromModel)
                : (distinct ? query.distinct() : query).projected(wanted, context.projector());
    }

    /** The projection, if it is made of columns. Refuses a class that cannot be filled. */
    static Projector.@Nullable Projection columns(Class<?> wanted, boolean distinct, RepositoryContext context) {
        Projector.Projection projection = direct(wanted, context) != null
                ? null
                : context.projector().plan(wanted, context.type(), distinct, /* joined= */ false);
        return projection == null || projection.fromModel() != null ? null : projection;
    }

    static Function<Model, Object> fromModels(Class<?> wanted, RepositoryContext context) {
        Function<Model, Object> direct = direct(wanted, context);
        return direct != null ? direct : context.projector().fromModels(wanted, context.type());
    }

    /** Null unless the class is the model's, or has a constructor or a factory that takes it. */
    private static @Nullable Function<Model, Object> direct(Class<?> wanted, RepositoryContext context) {
        if (wanted.isAssignableFrom(context.model())) {
            return model -> model;
        }
        ConversionService conversions = DefaultConversionService.getSharedInstance();
        return !wanted.isInterface()
                        && !wanted.isArray()
                        && !wanted.getName().startsWith("java.")
                        && conversions.canConvert(context.model(), wanted)
                ? model -> Objects.requireNonNull(conversions.convert(model, wanted))
                : null;
    }
}
