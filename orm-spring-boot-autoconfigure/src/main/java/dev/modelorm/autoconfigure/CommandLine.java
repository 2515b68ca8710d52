package dev.modelorm.autoconfigure;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.mapping.Placement;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.schema.CleanUp;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.ApplicationArguments;
import org.springframework.dao.DataAccessException;
import org.springframework.util.CollectionUtils;

/** Runs the command that {@code --orm.command} names. */
final class CommandLine {

    static final String OPTION = "orm.command";
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    private static final String USAGE = """
            Usage: --orm.command=create-tables
                   --orm.command=validate
                   --orm.command=print-ddl [--database=default] [--dialect=postgresql|mariadb|mysql|sqlite|h2] [--out=FILE]
                   --orm.command=clean --model=Name [--by=property] --older-than=30d [--batch-size=1000] [--dry-run]
                   --orm.command=clean --table=name [--database=default] --by=column --older-than=30d [--batch-size=1000] [--dry-run]""";
    private static final Map<String, List<String>> OPTIONS = Map.of(
            "create-tables",
            List.of(),
            "validate",
            List.of(),
            "print-ddl",
            List.of("database", "dialect", "out"),
            "clean",
            List.of("model", "table", "database", "by", "older-than", "batch-size", "dry-run"));

    private final Orm orm;
    private final ApplicationArguments arguments;
    private final PrintStream out;
    private final PrintStream errors;

    CommandLine(Orm orm, ApplicationArguments arguments, PrintStream out, PrintStream errors) {
        this.orm = orm;
        this.arguments = arguments;
        this.out = out;
        this.errors = errors;
    }

    /** Returns the exit code. */
    int run() {
        try {
            String command = required(OPTION)
                    .choice(new TreeSet<>(OPTIONS.keySet())
                            .stream().collect(Collectors.toMap(name -> name, name -> name)));
            refuseOthers(requireNonNull(OPTIONS.get(command)));
            switch (command) {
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

    /** A misspelt --dry-run must not remove rows. Options with a dot are Spring's. */
    private void refuseOthers(List<String> known) {
        Stream.concat(
                        arguments.getOptionNames().stream()
                                .filter(name ->
                                        !name.contains(".") && !known.contains(name) && !name.matches("debug|trace")),
                        arguments.getNonOptionArgs().stream())
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidSettingException(
                            Names.quoted(name) + " is no option of this command.", Names.suggestion(name, known));
                });
    }

    private void printDdl() throws IOException {
        String database = database();
        String dialect = option("dialect")
                .map(Setting::trimmed)
                .orElseGet(() -> orm.tables.database(database).dialect().name());
        String script = orm.schemas.ddl(database, dialect).stream()
                .map(statement -> statement + ";\n")
                .collect(Collectors.joining("\n"));
        Optional<Setting> file = option("out");
        if (file.isPresent()) {
            Files.writeString(Path.of(file.get().trimmed()), script, StandardOpenOption.CREATE_NEW);
        } else {
            out.print(script);
        }
    }

    private void clean() {
        Setting olderThan = required("older-than");
        if (olderThan.trimmed().matches("\\d+")) {
            throw olderThan.invalid("has no unit", "Write it as in 24h or 30d.");
        }
        Duration age = olderThan.duration();
        if (option("model").isPresent() == option("table").isPresent()
                || (option("model").isPresent() && option("database").isPresent())) {
            throw new InvalidSettingException(
                    "It is not clear what to clean.", "Give either --model, or --table with its --database.");
        }
        CleanUp rows = option("model")
                .map(this::model)
                .map(model -> option("by")
                        .map(by -> CleanUp.of(model, by.trimmed(), age))
                        .orElseGet(() -> CleanUp.ofDeleted(model, age)))
                .orElseGet(() -> CleanUp.ofTable(
                        database(), required("table").trimmed(), required("by").trimmed(), age));
        CleanUp batched = option("batch-size")
                .map(size -> rows.batchSize(size.number(1, 100_000)))
                .orElse(rows);
        boolean dry = arguments.containsOption("dry-run")
                && option("dry-run").map(Setting::flag).orElse(true);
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
        return option("database")
                .map(setting -> setting.choice(orm.tables.databases().stream()
                        .collect(Collectors.toMap(JdbcDatabase::name, JdbcDatabase::name))))
                .orElse(Placement.DEFAULT_DATABASE);
    }

    private Setting required(String name) {
        return option(name)
                .orElseThrow(() -> new InvalidSettingException("--" + name + " is missing.", "Add it, with a value."));
    }

    private Optional<Setting> option(String name) {
        return Optional.ofNullable(CollectionUtils.lastElement(arguments.getOptionValues(name)))
                .map(value -> new Setting("--" + name, value, "command line"));
    }
}
