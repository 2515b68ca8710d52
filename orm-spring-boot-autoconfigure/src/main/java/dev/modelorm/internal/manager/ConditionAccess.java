package dev.modelorm.internal.manager;

import dev.modelorm.internal.bridge.Criterion;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.query.Condition;
import dev.modelorm.query.Operand;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.util.function.Function;

/** Reaches what {@link Condition} keeps from applications. */
final class ConditionAccess {

    private static final VarHandle CRITERION = ModelAccess.field(Condition.class, "criterion", Criterion.class);
    private static final MethodHandle OPERAND = ModelAccess.staticMethod(
            Condition.class, "operand", MethodType.methodType(Operand.class, String.class, Function.class));

    private ConditionAccess() {}

    static Criterion criterion(Condition<?> condition) {
        return (Criterion) CRITERION.get(condition);
    }

    @SuppressWarnings("unchecked") // the handle has lost the method's type parameters
    static <V, R> Operand<V, R> operand(String path, Function<Criterion, R> result) {
        try {
            return (Operand<V, R>) OPERAND.invokeExact(path, result);
        } catch (Throwable e) {
            throw ModelAccess.unchecked(e);
        }
    }
}
