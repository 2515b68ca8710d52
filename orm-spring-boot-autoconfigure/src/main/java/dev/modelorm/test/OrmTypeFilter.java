package dev.modelorm.test;

import dev.modelorm.model.ColumnConverter;
import dev.modelorm.model.KeyGenerator;
import dev.modelorm.query.GlobalScope;
import dev.modelorm.tenant.ShardResolver;
import dev.modelorm.tenant.TenantResolver;
import dev.modelorm.validation.ValidationRule;
import java.util.Set;
import org.springframework.boot.test.context.filter.annotation.StandardAnnotationCustomizableTypeExcludeFilter;
import org.springframework.data.domain.AuditorAware;

/** Keeps, of the application's components, those that the ORM itself uses. */
final class OrmTypeFilter extends StandardAnnotationCustomizableTypeExcludeFilter<OrmTest> {

    OrmTypeFilter(Class<?> testClass) {
        super(testClass);
    }

    @Override
    protected Set<Class<?>> getKnownIncludes() {
        return Set.of(
                ColumnConverter.class,
                GlobalScope.class,
                ValidationRule.class,
                TenantResolver.class,
                ShardResolver.class,
                AuditorAware.class,
                KeyGenerator.class);
    }

    @Override
    protected boolean isUseDefaultFilters() {
        return true;
    }
}
