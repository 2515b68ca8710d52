package dev.modelorm.generator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.internal.generator.ModelGenerator;
import dev.modelorm.internal.generator.TableChoice;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.migration.Migration;
import dev.modelorm.internal.migration.SchemaDiff;
import dev.modelorm.internal.schema.Progress;
import dev.modelorm.migration.Javac;
import dev.modelorm.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** The models that were generated for an application's default database, compiled and loaded. */
public record Generated(
        Map<String, String> sources, Map<String, Class<? extends Model>> classes, List<String> leftOut) {

    /** Requires that they compile without warnings, pass validation, read every row and relation, and leave an empty diff. */
    public static Generated checked(ApplicationContext context, Path folder, boolean lombok) throws IOException {
        Orm orm = context.getBean(Orm.class);
        JdbcDatabase database = orm.tables.database("default");
        ModelGenerator.Outcome outcome = new ModelGenerator(
                        database,
                        new ModelGenerator.Request(
                                "com.example", folder, new TableChoice(List.of(), List.of()), lombok))
                .run(Progress.SILENT);
        ClassLoader loader = Javac.compile(outcome.written(), folder.resolve("classes"), lombok);
        Generated generated = new Generated(new TreeMap<>(), new TreeMap<>(), outcome.leftOut());
        for (Path file : outcome.written()) {
            assertThat(file).hasParent(folder.resolve("com/example"));
            String name = StringUtils.stripFilenameExtension(file.getFileName().toString());
            generated.sources.put(name, Files.readString(file));
            generated.classes.put(
                    name,
                    ClassUtils.resolveClassName("com.example." + name, loader).asSubclass(Model.class));
        }
        generated
                .classes
                .values()
                .forEach(type -> readsEveryRow(context.getBean(ModelManager.class), orm.tables.declared(type)));
        assertThat(orm.schemas.validate()).isEmpty();
        Migration migration =
                new SchemaDiff(database, orm.schemas.typesIn(database), orm.tables, Progress.SILENT).migration();
        assertThat(migration.isEmpty()).as(migration.script()).isTrue();
        return generated;
    }

    /** A model's source on one line. */
    public String source(String model) {
        assertThat(sources).containsKey(model);
        return sources.get(model).replaceAll("\\s+", " ");
    }

    private static void readsEveryRow(ModelManager models, ModelTable table) {
        Class<? extends Model> type = table.type().javaClass();
        Long rows = models.database()
                .jdbc()
                .sql("select count(*) from " + table.mapping().quotedName())
                .query(Long.class)
                .single();
        assertThat(models.query(type).list()).as(type.getName()).hasSize(rows.intValue());
        table.type()
                .relations()
                .forEach(relation -> assertThat(models.query(type)
                                .with(relation.name())
                                .limit(2)
                                .list())
                        .hasSize(Math.min(2, rows.intValue())));
    }
}
