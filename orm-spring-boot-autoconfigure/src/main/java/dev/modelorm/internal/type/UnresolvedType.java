package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnKind;

/** Stands for a type that only an application's converter bean can store, in a model that knows no application yet. */
final class UnresolvedType extends ValueType {

    UnresolvedType(Class<?> javaType) {
        super(javaType);
    }

    @Override
    protected Object convert(Object other) {
        throw new UnfitValue("expected a " + javaType().getSimpleName()
                + ", since a model knows no converter beans until it is attached");
    }

    @Override
    public ColumnKind naturalKind() {
        return ColumnKind.OTHER;
    }
}
