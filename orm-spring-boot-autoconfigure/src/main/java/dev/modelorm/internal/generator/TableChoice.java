package dev.modelorm.internal.generator;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.SchemaCatalog;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.schema.StoredSchema;
import dev.modelorm.internal.support.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.PatternMatchUtils;

/**
 * Which tables are to get models.
 *
 * @param included names, with a schema or without, in which a star stands for any text; none means all
 */
public record TableChoice(List<String> included, List<String> excluded) {

    private static final Pattern HISTORY =
            Pattern.compile("(?i)flyway_schema_history|schema_version|databasechangelog(lock|history)?"
                    + "|schema_migrations|ar_internal_metadata|_prisma_migrations|django_migrations|alembic_version|__efmigrationshistory"
                    + "|knex_migrations(_lock)?|sequelizemeta|doctrine_migration_versions|goose_db_version|phinxlog");

    /** The chosen tables, those that need no schema first. It reports each other one that the user may expect. */
    List<StoredTable> choose(StoredSchema schema, Consumer<String> leftOut) {
        SchemaCatalog.Overview overview = schema.overview();
        Stream<String> named = overview.all().stream()
                .filter(name -> included.stream()
                        .anyMatch(pattern -> pattern.regionMatches(true, 0, name + ".", 0, name.length() + 1)));
        List<StoredTable> all = Stream.of(
                        overview.path().stream().filter(overview.all()::contains),
                        overview.own().stream().sorted(),
                        named)
                .flatMap(names -> names)
                .distinct()
                .flatMap(name -> schema.tablesIn(name).stream())
                .toList();
        for (String pattern : included) {
            if (all.stream().noneMatch(table -> matches(pattern, table))) {
                throw new InvalidQueryException("No table matches " + Names.quoted(pattern) + ". "
                        + Names.suggestion(
                                pattern,
                                all.stream().map(table -> table.name().name()).toList()));
            }
        }
        List<StoredTable> chosen = new ArrayList<>();
        for (StoredTable table : all) {
            if (included.isEmpty() || included.stream().anyMatch(pattern -> matches(pattern, table))) {
                reasonAgainst(table, schema)
                        .ifPresentOrElse(
                                reason -> leftOut.accept("The table " + schema.shortName(table) + ": " + reason + "."),
                                () -> chosen.add(table));
            }
        }
        return chosen;
    }

    private Optional<String> reasonAgainst(StoredTable table, StoredSchema schema) {
        String name = table.name().name();
        String prefix = schema.database().conventions().prefix();
        if (excluded.stream().anyMatch(pattern -> matches(pattern, table))) {
            return Optional.of("--exclude names it");
        }
        if (table.kind() == StoredTable.Kind.PARTITION) {
            return Optional.of("it is a partition, whose rows its parent has");
        }
        if (table.kind() == StoredTable.Kind.INTERNAL || name.equalsIgnoreCase(prefix + "orm_settings")) {
            return Optional.of("it belongs to the engine, an extension or this library");
        }
        if (HISTORY.matcher(name).matches()) {
            return Optional.of("it is a migration tool's history");
        }
        return name.regionMatches(true, 0, prefix, 0, prefix.length())
                ? Optional.empty()
                : Optional.of("it lacks the prefix " + prefix);
    }

    private static boolean matches(String pattern, StoredTable table) {
        return PatternMatchUtils.simpleMatchIgnoreCase(
                pattern,
                pattern.contains(".") ? table.name().toString() : table.name().name());
    }
}
