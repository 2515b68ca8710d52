package dev.modelorm.internal.boot.command;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.boot.settings.InvalidSettingException;
import dev.modelorm.internal.boot.settings.Setting;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.mapping.Placement;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.schema.CleanUp;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.springframework.boot.ApplicationArguments;
import org.springframework.dao.DataAccessException;

/** Runs the command that {@code --orm.command} names. */
final class CommandLine {

    static final String OPTION = "orm.command";
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    private static final String USAGE = """
            Usage: --orm.command=create-tables
                   --orm.command=validate
                   --orm.command=print-ddl [--database=default] [--dialect=postgresql|mariadb|mysql|sqlite|h2] [--out=FILE]
                   --orm.command=generate-models --package=com.example [--out=src/main/java] [--database=default] [--tables=a,b*] [--exclude=c] [--lombok]
                   --orm.command=diff [--database=default] [--out=FILE] [--check]
                   --orm.command=diagram [--database=name] [--out=FILE]
                   --orm.command=clean --model=Name [--by=property] --older-than=30d [--batch-size=1000] [--dry-run]
                   --orm.command=clean --table=name [--database=default] --by=column --older-than=30d [--batch-size=1000] [--dry-run]""";
    private static final Map<String, List<String>> OPTIONS = Map.of(
            "create-tables",
            List.of(),
            "validate",
            List.of(),
            "print-ddl",
            List.of("database", "dialect", "out"),
            "generate-models",
            List.of("package", "out", "database", "tables", "exclude", "lombok"),
            "diff",
            List.of("database", "out", "check"),
            "diagram",
            List.of("database", "out"),
            "clean",
            List.of("model", "table", "database", "by", "older-than", "batch-size", "dry-run"));

    private final Orm orm;
    private final CommandOptions options;
    private final PrintStream out;
    private final PrintStream errors;

    CommandLine(Orm orm, ApplicationArguments arguments, PrintStream out, PrintStream errors) {
        this.orm = orm;
        this.options = new CommandOptions(arguments);
        this.out = out;
        this.errors = errors;
    }

    /** Returns the exit code. */
    int run() {
        try {
            String command = options.required(OPTION)
                    .choice(new TreeSet<>(OPTIONS.keySet())
                            .stream().collect(Collectors.toMap(name -> name, name -> name)));
            options.refuseOthers(requireNonNull(OPTIONS.get(command)));
            ModelCommands models = new ModelCommands(orm, options, out, errors);
            switch (command) {
                case "generate-models" -> models.generateModels();
                case "diagram" -> models.diagram();
                case "diff" -> {
                    return models.diff();
                }
                case "create-tables" -> out.println("Created tables: " + orm.schemas.createTables());
                case "print-ddl" -> printDdl();
                case "clean" -> clean();
                default -> {
                    List<String> problems = orm.schemas.validate();
                    problems.forEach(errors::println);
                    out.println("Mismatches between models and tables: " + problems.size());
                    return problems.isEmpty() ? 0 : FAILED;
                }
            }
            return 0;
        } catch (InvalidSettingException | InvalidQueryException | UnknownPropertyException e) {
            errors.println(e.getMessage() + "\n" + USAGE);
            return WRONG_USAGE;
        } catch (RuntimeException | IOException e) {
            errors.println(e instanceof DataAccessException ? e.getMessage() : e.toString());
            return FAILED;
        }
    }

    private void printDdl() throws IOException {
        String database = database();
        String dialect = options.get("dialect")
                .map(Setting::trimmed)
                .orElseGet(() -> orm.tables.database(database).dialect().name());
        String script = orm.schemas.ddl(database, dialect).stream()
                .map(statement -> statement + ";\n")
                .collect(Collectors.joining("\n"));
        options.deliver(script, out);
    }

    private void clean() {
        Setting olderThan = options.required("older-than");
        if (olderThan.trimmed().matches("\\d+")) {
            throw olderThan.invalid("has no unit", "Write it as in 24h or 30d.");
        }
        Duration age = olderThan.duration();
        if (options.get("model").isPresent() == options.get("table").isPresent()
                || (options.get("model").isPresent() && options.get("database").isPresent())) {
            throw new InvalidSettingException(
                    "It is not clear what to clean.", "Give either --model, or --table with its --database.");
        }
        CleanUp rows = options.get("model")
                .map(this::model)
                .map(model -> options.get("by")
                        .map(by -> CleanUp.of(model, by.trimmed(), age))
                        .orElseGet(() -> CleanUp.ofDeleted(model, age)))
                .orElseGet(() -> CleanUp.ofTable(
                        database(),
                        options.required("table").trimmed(),
                        options.required("by").trimmed(),
                        age));
        CleanUp batched = options.get("batch-size")
                .map(size -> rows.batchSize(size.number(1, 100_000)))
                .orElse(rows);
        boolean dry = options.flag("dry-run");
        long count = orm.tenancy.as(Tenancy.View.ALL, () -> orm.schemas.clean(dry ? batched.dryRun() : batched));
        out.println((dry ? "Rows that would be removed: " : "Rows removed: ") + count);
    }

    private Class<? extends Model> model(Setting name) {
        List<Class<? extends Model>> known = orm.tables.known().stream()
                .<Class<? extends Model>>map(table -> table.type().javaClass())
                .toList();
        List<Class<? extends Model>> named = known.stream()
                .filter(type -> type.getName().equals(name.trimmed())
                        || type.getSimpleName().equalsIgnoreCase(name.trimmed()))
                .toList();
        if (named.size() != 1) {
            throw name.invalid(
                    "does not name one model",
                    Names.suggestion(
                            name.trimmed(),
                            named.isEmpty()
                                    ? known.stream().map(Class::getSimpleName).toList()
                                    : named.stream().map(Class::getName).toList()));
        }
        return named.get(0);
    }

    private String database() {
        return options.database(orm.tables).map(JdbcDatabase::name).orElse(Placement.DEFAULT_DATABASE);
    }
}
