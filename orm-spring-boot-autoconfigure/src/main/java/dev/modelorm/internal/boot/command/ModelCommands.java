package dev.modelorm.internal.boot.command;

import dev.modelorm.internal.boot.settings.Setting;
import dev.modelorm.internal.generator.JavaNames;
import dev.modelorm.internal.generator.ModelGenerator;
import dev.modelorm.internal.generator.TableChoice;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.mapping.Placement;
import dev.modelorm.internal.migration.Migration;
import dev.modelorm.internal.migration.SchemaDiff;
import dev.modelorm.internal.schema.Diagram;
import dev.modelorm.internal.schema.Progress;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** The commands that lead from tables to models, and from models to a migration or a diagram. */
record ModelCommands(Orm orm, CommandOptions options, PrintStream out, PrintStream errors) {

    void generateModels() throws IOException {
        Setting name = options.required("package");
        if (!JavaNames.isPackage(name.trimmed())) {
            throw name.invalid("is no name of a Java package", "Write it as in com.example.shop.");
        }
        ModelGenerator.Request request = new ModelGenerator.Request(
                name.trimmed(),
                Path.of(options.get("out").map(Setting::trimmed).orElse("src/main/java")),
                new TableChoice(options.list("tables"), options.list("exclude")),
                options.flag("lombok"));
        ModelGenerator.Outcome outcome = new ModelGenerator(oneDatabase(), request).run(new Progress(errors::println));
        out.println(
                "Models written to " + request.out() + ": " + outcome.written().size());
        out.println("Left out: "
                + (outcome.leftOut().isEmpty() ? "nothing" : outcome.leftOut().size()));
        outcome.leftOut().forEach(line -> out.println("- " + printable(line)));
    }

    /** Returns the exit code. */
    int diff() throws IOException {
        if (options.flag("check")) {
            List<String> differences = chosenOrAll().stream()
                    .flatMap(database ->
                            compare(database).differences().stream().map(line -> database.name() + ": " + line))
                    .toList();
            differences.forEach(line -> errors.println(printable(line)));
            out.println("Differences between models and tables: " + differences.size());
            return differences.isEmpty() ? 0 : CommandLine.FAILED;
        }
        Migration migration = compare(oneDatabase());
        if (!migration.isEmpty()) {
            options.deliver(migration.script(), out);
        }
        errors.println(
                migration.isEmpty()
                        ? "The tables fit the models, so nothing was written."
                        : "Differences between models and tables: "
                                + migration.differences().size() + ". Steps written as comments: "
                                + migration.commented() + ".");
        return 0;
    }

    void diagram() throws IOException {
        options.deliver(
                Diagram.of(chosenOrAll().stream()
                        .flatMap(database -> orm.schemas.typesIn(database).stream())
                        .distinct()
                        .toList()),
                out);
    }

    private Migration compare(JdbcDatabase database) {
        return new SchemaDiff(database, orm.schemas.typesIn(database), orm.tables, new Progress(errors::println))
                .migration();
    }

    private JdbcDatabase oneDatabase() {
        return options.database(orm.tables).orElseGet(() -> orm.tables.database(Placement.DEFAULT_DATABASE));
    }

    private List<JdbcDatabase> chosenOrAll() {
        return options.database(orm.tables)
                .map(List::of)
                .orElseGet(() -> orm.tables.databases().stream()
                        .filter(database -> !orm.schemas.typesIn(database).isEmpty())
                        .toList());
    }

    /** Replaces control characters, which a terminal would obey, in names that came from the database. */
    private static String printable(String line) {
        return line.replaceAll("\\p{Cc}", "?");
    }
}
