package dev.modelorm.internal.manager;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.JoinClause;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.query.Condition;
import dev.modelorm.query.Join;
import dev.modelorm.query.Operand;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.util.function.Function;

/** Reaches what {@link Condition} and {@link Join} keep from applications. */
final class QueryAccess {

    private static final VarHandle CRITERION = ModelAccess.field(Condition.class, "criterion", Criterion.class);
    private static final VarHandle CLAUSE = ModelAccess.field(Join.class, "clause", JoinClause.class);
    private static final MethodHandle OPERAND = ModelAccess.staticMethod(
            Condition.class, "operand", MethodType.methodType(Operand.class, String.class, Function.class));

    private QueryAccess() {}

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

    static JoinClause clause(Join join) {
        return (JoinClause) CLAUSE.get(join);
    }
}
