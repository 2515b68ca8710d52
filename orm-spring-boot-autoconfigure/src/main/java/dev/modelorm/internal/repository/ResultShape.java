package dev.modelorm.internal.repository;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Window;
import org.springframework.data.repository.util.QueryExecutionConverters;
import org.springframework.data.util.Streamable;
import org.springframework.util.ClassUtils;

/** What a method returns: in which container, and what one row becomes. Spring Data adds optionals and futures. */
record ResultShape(Container container, ResolvableType element) {

    /** The ways in which rows are held. */
    enum Container {
        NONE,
        SINGLE,
        COLLECTION,
        STREAM,
        PAGE,
        SLICE,
        WINDOW
    }

    private static final Map<Class<?>, Container> FIXED = Map.of(
            void.class,
            Container.NONE,
            Void.class,
            Container.NONE,
            Stream.class,
            Container.STREAM,
            Page.class,
            Container.PAGE,
            org.springframework.data.domain.PageImpl.class,
            Container.PAGE,
            Slice.class,
            Container.SLICE,
            Window.class,
            Container.WINDOW);

    ResultShape {
        boolean isMap = element.toClass() == Map.class;
        if (isMap
                && !(element.getGeneric(0).toClass().isAssignableFrom(String.class)
                        && element.getGeneric(1).toClass() == Object.class)) {
            throw new InvalidQueryException(
                    "A map stands for one row, so it must be a Map<String, Object>. For rows by a key, write a default method with query().indexBy(...).");
        }
    }

    static ResultShape of(ResolvableType returned) {
        Class<?> type = returned.toClass();
        if (Future.class.isAssignableFrom(type) && !type.isAssignableFrom(CompletableFuture.class)) {
            throw unsupported(type);
        }
        if (QueryExecutionConverters.supports(type) && QueryExecutionConverters.isSingleValue(type)) {
            return of(returned.getGeneric(0));
        }
        Container fixed = type.getName().equals("kotlin.Unit") ? Container.NONE : FIXED.get(type);
        if (fixed != null) {
            return new ResultShape(fixed, returned.getGeneric(0));
        }
        if (type.isArray() && type != byte[].class) {
            return new ResultShape(Container.COLLECTION, returned.getComponentType());
        }
        if (!Iterable.class.isAssignableFrom(type) || Model.class.isAssignableFrom(type)) {
            return new ResultShape(Container.SINGLE, returned);
        }
        ResolvableType element = returned.as(Iterable.class).getGeneric(0);
        if (!canHoldAList(type)
                || (java.util.SortedSet.class.isAssignableFrom(type)
                        && !Comparable.class.isAssignableFrom(element.toClass()))) {
            throw unsupported(type);
        }
        return new ResultShape(Container.COLLECTION, element);
    }

    boolean isOne(Class<?> kind) {
        return container == Container.SINGLE
                && kind.isAssignableFrom(ClassUtils.resolvePrimitiveIfNecessary(element.toClass()));
    }

    /** Whether Spring can make it of a count. */
    boolean takesCount() {
        Class<?> type = element.toClass();
        return container == Container.SINGLE
                && (type.isAssignableFrom(Long.class)
                        || (isOne(Number.class)
                                && DefaultConversionService.getSharedInstance().canConvert(Long.class, type)
                                && type.getName().matches("\\w+|java\\.(lang|math)\\.\\w+")));
    }

    boolean isPaged() {
        return container == Container.PAGE || container == Container.SLICE || container == Container.WINDOW;
    }

    private static boolean canHoldAList(Class<?> type) {
        DefaultConversionService conversions = new DefaultConversionService();
        QueryExecutionConverters.registerConvertersIn(conversions);
        try {
            return type.isInstance(conversions.convert(new ArrayList<>(), type));
        } catch (ConversionException e) {
            // A wrapper of the application's may want elements.
            return Streamable.class.isAssignableFrom(type) && conversions.canConvert(List.class, type);
        }
    }

    private static InvalidQueryException unsupported(Class<?> type) {
        return new InvalidQueryException(
                "A query cannot give a " + type.getSimpleName()
                        + ". Return one row, an Optional, a List, a Set, a Stream, a Page, a Slice, a Window or a CompletableFuture of one.");
    }
}
