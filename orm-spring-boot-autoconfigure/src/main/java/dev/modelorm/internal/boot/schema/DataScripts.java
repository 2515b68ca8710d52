package dev.modelorm.internal.boot.schema;

import dev.modelorm.internal.boot.context.BeanNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import javax.sql.DataSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.jdbc.autoconfigure.ApplicationDataSourceScriptDatabaseInitializer;
import org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration;
import org.springframework.boot.sql.autoconfigure.init.ApplicationScriptDatabaseInitializer;
import org.springframework.boot.sql.autoconfigure.init.SqlInitializationProperties;
import org.springframework.boot.sql.init.DatabaseInitializationSettings;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.Resource;

/** With {@code orm.schema=create} or {@code update}, makes the missing tables after Boot's {@code schema.sql} and before its {@code data.sql}. */
public final class DataScripts implements BeanPostProcessor {

    private static final Pattern CREATES_TABLE = Pattern.compile(
            "(?i)(^|;)\\s*create\\s+((cached|memory|unlogged|or\\s+replace)\\s+)?table\\s", Pattern.MULTILINE);

    private final ConfigurableApplicationContext context;

    public DataScripts(ConfigurableApplicationContext context) {
        this.context = context;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        return bean instanceof ApplicationDataSourceScriptDatabaseInitializer
                        && context.getBeanFactory().containsBeanDefinition(name)
                        && DataSourceInitializationAutoConfiguration.class
                                .getName()
                                .equals(context.getBeanFactory()
                                        .getBeanDefinition(name)
                                        .getFactoryBeanName())
                        && context.containsBean(BeanNames.ORM)
                        && context.getBean(OrmAssembly.class).schema().makesTables()
                ? new InTwoSteps(context.getBean(DataSource.class), context.getBean(SqlInitializationProperties.class))
                : bean;
    }

    /** A data script that makes tables of its own expects to run before the library makes any. */
    private static boolean createsTable(Resource script) {
        try {
            return CREATES_TABLE
                    .matcher(script.getContentAsString(StandardCharsets.ISO_8859_1))
                    .find();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class InTwoSteps extends ApplicationDataSourceScriptDatabaseInitializer {

        private final SqlInitializationProperties properties;

        InTwoSteps(DataSource dataSource, SqlInitializationProperties properties) {
            super(dataSource, properties);
            this.properties = properties;
        }

        @Override
        public boolean initializeDatabase() {
            DatabaseInitializationSettings schemaOnly = ApplicationScriptDatabaseInitializer.getSettings(properties);
            schemaOnly.setDataLocations(List.of());
            ApplicationDataSourceScriptDatabaseInitializer schema =
                    new ApplicationDataSourceScriptDatabaseInitializer(getDataSource(), schemaOnly);
            DatabaseInitializationSettings dataOnly = ApplicationScriptDatabaseInitializer.getSettings(properties);
            dataOnly.setSchemaLocations(List.of());
            ApplicationDataSourceScriptDatabaseInitializer data =
                    new ApplicationDataSourceScriptDatabaseInitializer(getDataSource(), dataOnly) {
                        @Override
                        protected void runScripts(Scripts scripts) {
                            if (StreamSupport.stream(scripts.spliterator(), false)
                                    .noneMatch(DataScripts::createsTable)) {
                                context.getBean(OrmAssembly.class).assemble();
                            }
                            super.runScripts(scripts);
                        }
                    };
            schema.setResourceLoader(context);
            data.setResourceLoader(context);
            boolean ranSchema = schema.initializeDatabase();
            return data.initializeDatabase() || ranSchema;
        }
    }
}
