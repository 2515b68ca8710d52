package dev.modelorm.internal.repository;

import dev.modelorm.repository.ForUpdate;
import dev.modelorm.repository.SqlUpdate;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.SpringTransactionAnnotationParser;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.StringUtils;

/** Obeys {@link Transactional} on a repository, whose proxy Spring's own support leaves alone. */
@SuppressWarnings("serial") // a repository is never serialized
final class RepositoryTransactions extends TransactionInterceptor {

    private static final Pattern WRITES = Pattern.compile("(save|delete|remove)(\\p{Lu}.*)?");

    private final RepositoryContext context;

    private RepositoryTransactions(RepositoryContext context) {
        this.context = context;
    }

    static void addTo(
            ProxyFactory proxy,
            RepositoryInformation information,
            RepositoryContext context,
            @Nullable BeanFactory beans) {
        TransactionAttributeSource annotations = new AnnotationTransactionAttributeSource();
        TransactionAttribute whole = new SpringTransactionAnnotationParser()
                .parseTransactionAnnotation(information.getRepositoryInterface());
        Map<Method, TransactionAttribute> attributes = new HashMap<>();
        for (Method method : information.getRepositoryInterface().getMethods()) {
            TransactionAttribute attribute =
                    method.isBridge() ? null : annotations.getTransactionAttribute(method, method.getDeclaringClass());
            if (attribute != null
                    && (!attribute.isReadOnly()
                            || AnnotatedElementUtils.hasAnnotation(method, Transactional.class)
                            || onlyReads(method, information))) {
                attributes.put(method, attribute);
            } else if (attribute == null && !method.isBridge() && whole != null && !whole.isReadOnly()) {
                // Spring looks only at the interface that declares a method.
                attributes.put(method, whole);
            }
        }
        if (!attributes.isEmpty()) {
            RepositoryTransactions advice = new RepositoryTransactions(context);
            advice.setTransactionAttributeSource((method, target) -> attributes.get(method));
            advice.setBeanFactory(beans);
            proxy.addAdvice(advice);
        }
    }

    /**
     * A read-only {@link Transactional} on the interface applies only to these methods, or the others could not write.
     */
    private static boolean onlyReads(Method method, RepositoryInformation information) {
        return !method.isDefault()
                && !information.isCustomMethod(method)
                && !WRITES.matcher(method.getName()).matches()
                && !AnnotatedElementUtils.hasAnnotation(method, SqlUpdate.class)
                && !AnnotatedElementUtils.hasAnnotation(method, ForUpdate.class);
    }

    /** Without a qualifier, the transaction is on the model's own database. */
    @Override
    protected @Nullable TransactionManager determineTransactionManager(
            @Nullable TransactionAttribute attribute, @Nullable Class<?> target) {
        return attribute == null
                ? null
                : StringUtils.hasText(attribute.getQualifier())
                        ? super.determineTransactionManager(attribute, target)
                        : context.orm().tables.of(context.model()).database().transactionManager();
    }
}
