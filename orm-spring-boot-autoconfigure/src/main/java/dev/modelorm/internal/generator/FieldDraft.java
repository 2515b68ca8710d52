package dev.modelorm.internal.generator;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One field of a model that is being written. Types and annotations have their packages, which become imports. */
final class FieldDraft {

    enum Shape {
        VALUE,
        REF,
        LIST
    }

    final String name;
    final Shape shape;
    final String type;
    final List<String> columns;
    final List<Mark> marks = new ArrayList<>();
    String comment = "";
    boolean settable = true;

    /** The labels of an enum that is declared for this field, by constant. */
    Map<String, String> constants = Map.of();

    String enumName = "";

    /**
     * An annotation.
     *
     * @param arguments as source
     */
    record Mark(String type, List<String> arguments) {}

    FieldDraft(String name, Shape shape, String type, List<String> columns) {
        this.name = name;
        this.shape = shape;
        this.type = type;
        this.columns = columns;
    }

    void mark(Class<? extends Annotation> annotation, String... arguments) {
        marks.add(new Mark(annotation.getName(), List.of(arguments)));
    }

    /** Whether a label is more than its constant in another letter case. */
    boolean needsConverter() {
        return constants.entrySet().stream()
                .anyMatch(constant -> !constant.getKey().equalsIgnoreCase(constant.getValue()));
    }
}
