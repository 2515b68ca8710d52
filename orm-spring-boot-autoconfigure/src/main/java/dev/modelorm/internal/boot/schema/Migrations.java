package dev.modelorm.internal.boot.schema;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.boot.context.BeanNames;
import dev.modelorm.internal.boot.pool.DatabaseBeans;
import dev.modelorm.internal.boot.settings.CoreSettings;
import dev.modelorm.internal.boot.settings.Setting;
import java.io.IOException;
import java.util.Set;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.flywaydb.core.Flyway;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.sql.init.dependency.AbstractBeansOfTypeDatabaseInitializerDetector;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Runs each database's Flyway migrations or Liquibase changelog, before anything else uses it. */
public final class Migrations implements InitializingBean {

    private static final Log LOG = LogFactory.getLog("dev.modelorm.autoconfigure.Migrations");

    private final CoreSettings settings;
    private final DatabaseBeans databases;
    private final ApplicationContext context;

    public Migrations(CoreSettings settings, DatabaseBeans databases, ApplicationContext context) {
        this.settings = settings;
        this.databases = databases;
        this.context = context;
    }

    @Override
    public void afterPropertiesSet() throws IOException {
        for (CoreSettings.DatabaseSettings database : settings.databases()) {
            Setting stated = database.migrations().orElse(null);
            boolean changelog = stated != null && Changelogs.isChangelog(stated.trimmed());
            if (!changelog && isEnabled("flyway")) {
                runFlyway(database, stated);
            }
            if ((changelog || stated == null) && isEnabled("liquibase")) {
                new Changelogs(context).run(database, stated, () -> databases.dataSource(database));
            }
        }
    }

    private boolean isEnabled(String tool) {
        return context.getEnvironment().getProperty("spring." + tool + ".enabled", Boolean.class, true);
    }

    private void runFlyway(CoreSettings.DatabaseSettings database, @Nullable Setting stated) throws IOException {
        boolean present = ClassUtils.isPresent("org.flywaydb.core.Flyway", context.getClassLoader());
        String usual = database.isDefault() ? "db/migration" : "db/" + database.name() + "/migration";
        if (!present && stated != null) {
            throw stated.invalid(
                    "needs Flyway, which is not on the class path",
                    "Add org.springframework.boot:spring-boot-starter-flyway. For Liquibase, name the changelog's file.");
        }
        if (present && database.isDefault() && WithFlyway.isBootsJob(context)) {
            if (stated != null) {
                LOG.warn(
                        stated
                                + " does not apply to the default database, which Spring Boot migrates. Set spring.flyway.locations for it.");
            }
        } else if (present && (stated != null || context.getResources("classpath*:" + usual + "/**/*.*").length > 0)) {
            WithFlyway.migrate(
                    databases.dataSource(database), stated != null ? stated.text() : "classpath:" + usual, context);
        }
    }

    /** Tells Boot that beans which depend on a database's initialization wait for these migrations. */
    static final class Detector extends AbstractBeansOfTypeDatabaseInitializerDetector {

        @Override
        protected Set<Class<?>> getDatabaseInitializerBeanTypes() {
            return Set.of(Migrations.class);
        }
    }

    /** Loaded only where Flyway is. */
    private static final class WithFlyway {

        static boolean isBootsJob(ApplicationContext context) {
            return !BeanNames.ofType(context, Flyway.class).isEmpty();
        }

        static void migrate(DataSource dataSource, String locations, ApplicationContext context) {
            Flyway.configure(requireNonNull(context.getClassLoader()))
                    .dataSource(dataSource)
                    .locations(StringUtils.tokenizeToStringArray(locations, ","))
                    .failOnMissingLocations(true)
                    .load()
                    .migrate();
        }
    }
}
