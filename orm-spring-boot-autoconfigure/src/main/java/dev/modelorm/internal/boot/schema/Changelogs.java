package dev.modelorm.internal.boot.schema;

import dev.modelorm.internal.boot.context.BeanNames;
import dev.modelorm.internal.boot.settings.CoreSettings;
import dev.modelorm.internal.boot.settings.Setting;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.sql.DataSource;
import liquibase.UpdateSummaryOutputEnum;
import liquibase.exception.LiquibaseException;
import liquibase.integration.spring.SpringLiquibase;
import liquibase.ui.UIServiceEnum;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Finds and runs a database's Liquibase changelog. */
final class Changelogs {

    private static final Log LOG = LogFactory.getLog("dev.modelorm.autoconfigure.Changelogs");
    private static final List<String> FORMATS = List.of(".yaml", ".yml", ".xml", ".json", ".sql");

    private final ApplicationContext context;

    Changelogs(ApplicationContext context) {
        this.context = context;
    }

    /** Flyway's locations are folders, and a changelog is a file. */
    static boolean isChangelog(String location) {
        return FORMATS.stream().anyMatch(location::endsWith);
    }

    void run(CoreSettings.DatabaseSettings database, @Nullable Setting stated, Supplier<DataSource> dataSource) {
        if (!ClassUtils.isPresent("liquibase.integration.spring.SpringLiquibase", context.getClassLoader())) {
            if (stated != null) {
                throw stated.invalid(
                        "needs Liquibase, which is not on the class path",
                        "Add org.springframework.boot:spring-boot-starter-liquibase.");
            }
            return;
        }
        List<String> runners = WithLiquibase.beans(context);
        if (stated == null) {
            if (!database.isDefault()) {
                usual(database, runners)
                        .ifPresent(changelog -> WithLiquibase.run(dataSource.get(), changelog, context));
            }
        } else if (database.isDefault() && runners.stream().anyMatch(this::isBoots)) {
            LOG.warn(
                    stated
                            + " does not apply to the default database, which Spring Boot migrates. Set spring.liquibase.change-log for it.");
        } else {
            for (String changelog : StringUtils.tokenizeToStringArray(stated.text(), ",")) {
                WithLiquibase.run(dataSource.get(), changelog, context);
            }
        }
    }

    private Optional<String> usual(CoreSettings.DatabaseSettings database, List<String> runners) {
        Optional<String> found = FORMATS.stream()
                .map(format -> "classpath:db/" + database.name() + "/changelog/db.changelog-master" + format)
                .filter(location -> context.getResource(location).exists())
                .findFirst();
        // The application's own bean may run this very file, with contexts and parameters that only it knows.
        if (found.isPresent() && !runners.stream().allMatch(this::isBoots)) {
            LOG.warn(found.get()
                    + " is left to the application's SpringLiquibase beans. If none of them runs it, name it in orm.databases."
                    + database.name() + ".migrations.");
            return Optional.empty();
        }
        return found;
    }

    private boolean isBoots(String bean) {
        return context.getAutowireCapableBeanFactory() instanceof BeanDefinitionRegistry registry
                && registry.containsBeanDefinition(bean)
                && String.valueOf(registry.getBeanDefinition(bean).getFactoryBeanName())
                        .startsWith("org.springframework.boot.liquibase.");
    }

    /** Loaded only where Liquibase is. */
    private static final class WithLiquibase {

        static List<String> beans(ApplicationContext context) {
            return BeanNames.ofType(context, SpringLiquibase.class);
        }

        static void run(DataSource dataSource, String changelog, ApplicationContext context) {
            Binder settings = Binder.get(context.getEnvironment());
            SpringLiquibase liquibase = new SpringLiquibase();
            liquibase.setDataSource(dataSource);
            liquibase.setChangeLog(changelog);
            liquibase.setResourceLoader(context);
            liquibase.setUiService(UIServiceEnum.LOGGER);
            liquibase.setShowSummaryOutput(UpdateSummaryOutputEnum.LOG);
            // Without these two, change sets that are meant for tests alone would run everywhere.
            settings.bind("spring.liquibase.contexts", String[].class)
                    .ifBound(contexts -> liquibase.setContexts(String.join(",", contexts)));
            settings.bind("spring.liquibase.label-filter", String[].class)
                    .ifBound(labels -> liquibase.setLabelFilter(String.join(",", labels)));
            liquibase.setAnalyticsEnabled(settings.bind("spring.liquibase.analytics-enabled", Boolean.class)
                    .orElseGet(() -> false));
            try {
                liquibase.afterPropertiesSet();
            } catch (LiquibaseException e) {
                throw new IllegalStateException("Liquibase could not apply " + changelog + ": " + e.getMessage(), e);
            }
        }
    }
}
