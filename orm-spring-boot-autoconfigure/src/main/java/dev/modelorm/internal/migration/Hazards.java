package dev.modelorm.internal.migration;

import dev.modelorm.internal.dialect.Syntax;
import java.util.ArrayList;
import java.util.List;

/**
 * The warnings on steps that lock or rewrite a table, or break the version that is still running, each with a safe way
 * to do it.
 */
record Hazards(Syntax engine) {

    private static final String NEW_COLUMN =
            "Safe form: add a new column, write to both, copy the old rows in batches, then read the new one and drop the old.";

    List<String> ofRenamingTable() {
        return List.of(
                "BREAKS the running version, which uses the old name" + otherUsersOfOldName() + ".",
                "Safe form: keep the table's name with @Table(name), or leave a view under the old name until that version is gone.");
    }

    List<String> ofRenamingColumn() {
        return List.of(
                "BREAKS the running version, which uses the old name" + otherUsersOfOldName() + ".",
                "Safe form: keep the column's name with @Column(name); or add the new column, write to both, copy, and drop the old one later.");
    }

    /** Only PostgreSQL can raise a length or a precision without rewriting the table. */
    List<String> ofWidening(boolean sameStorage) {
        if (engine == Syntax.SQLITE) {
            return List.of();
        }
        return engine == Syntax.POSTGRES && sameStorage
                ? List.of()
                : List.of("REWRITES the table, or may, and blocks writes meanwhile.", NEW_COLUMN);
    }

    List<String> ofRequiring(String table, String column) {
        String breaks = "BREAKS a running version that writes NULL, and fails if a row has one.";
        String first = "Safe form: first deploy a version that always writes a value, and fill the old rows in batches";
        return switch (engine) {
            case POSTGRES ->
                List.of(
                        breaks,
                        "LOCKS the table while it reads every row.",
                        first + ". Then, each in a transaction of its own, before this step:",
                        "  ALTER TABLE " + table + " ADD CONSTRAINT filled CHECK (" + column
                                + " IS NOT NULL) NOT VALID;",
                        "  ALTER TABLE " + table + " VALIDATE CONSTRAINT filled;");
            case MYSQL ->
                List.of(
                        breaks,
                        "REWRITES the table.",
                        first + ". Add ALGORITHM=INPLACE, LOCK=NONE to be sure that writes go on.");
            case H2 -> List.of(breaks, "LOCKS the table while it reads every row.", first + ".");
            case SQLITE -> List.of(breaks, first + ".");
        };
    }

    List<String> ofAllowingNull() {
        String safe = "Safe form: write no NULL until that version is gone";
        String breaks = "BREAKS a running version that cannot read NULL, once a row has one.";
        return engine == Syntax.MYSQL
                ? List.of(
                        breaks,
                        "REWRITES the table.",
                        safe + ". Add ALGORITHM=INPLACE, LOCK=NONE to be sure that writes go on.")
                : List.of(breaks, safe + ".");
    }

    List<String> ofNewLabels() {
        return List.of(
                "BREAKS a running version that lacks the constant, once a row has it.",
                "Safe form: write no such row until that version is gone.");
    }

    List<String> ofRequiredColumn() {
        return List.of(
                "BREAKS the running version, whose inserts lack the column, and fails where the table has rows.",
                "Safe form: add it without NOT NULL, deploy, fill the old rows, and run the diff again.");
    }

    List<String> ofNewDeletionMark() {
        return List.of(
                "BREAKS any earlier way to mark deleted rows: every row that exists counts as not deleted.",
                "Safe form: if another column marked them, set the new one from it in this migration, and make the unique indexes anew.");
    }

    List<String> ofFillingPart() {
        return List.of(
                "LOCKS those rows, and fires their triggers. A row that the running version adds later cannot be loaded.",
                "Safe form: make the field a wrapper type until that version is gone.");
    }

    List<String> ofAddingColumn(String definition) {
        boolean computed = definition.matches(
                "(?is).*(\\bstored\\b|\\bidentity\\b|serial\\b|auto_increment|\\bdefault\\s+\\(?\\w+\\(\\)).*");
        if (engine == Syntax.H2) {
            return List.of(
                    "REWRITES the table, as H2 does for any new column.",
                    "Safe form: run it while nothing else uses the database.");
        }
        return computed
                ? List.of(
                        "REWRITES the table to fill the column.",
                        "Safe form: add a plain column, and fill the old rows in batches.")
                : List.of();
    }

    List<String> ofIndex(boolean unique, String create) {
        List<String> notes = new ArrayList<>();
        if (unique) {
            notes.add("BREAKS a running version that writes duplicates, and fails if rows have some.");
            notes.add("Safe form: first deploy a version that refuses them, and remove those that exist.");
        }
        if (engine == Syntax.POSTGRES) {
            notes.add("LOCKS the table against writes while the index is built.");
            notes.add("Safe form, in a migration of its own with no transaction:");
            notes.add("  " + create.replaceFirst("INDEX", "INDEX CONCURRENTLY") + ";");
        } else if (engine != Syntax.MYSQL) {
            notes.add("LOCKS out writers while the index is built.");
            notes.add("Safe form: run it while nothing else uses the database.");
        }
        return notes;
    }

    List<String> ofForeignKey(String table, String key) {
        String locks = "LOCKS both tables while it checks every row, and fails if one refers to nothing.";
        return switch (engine) {
            case POSTGRES ->
                List.of(
                        locks,
                        "Safe form, each in a transaction of its own:",
                        "  ALTER TABLE " + table + " ADD CONSTRAINT linked " + key + " NOT VALID;",
                        "  ALTER TABLE " + table + " VALIDATE CONSTRAINT linked;");
            case MYSQL ->
                List.of(
                        "REWRITES the table and blocks writes, and fails if a row refers to nothing.",
                        "Safe form: check the rows with a query, then run it with SET foreign_key_checks = 0.");
            case H2, SQLITE -> List.of(locks, "Safe form: run it while nothing else uses the database.");
        };
    }

    List<String> ofRebuilding() {
        return List.of(
                "REWRITES them, and those that their deletes cascade to, and locks the database. Rows, indexes and triggers are kept.",
                "Safe form: stop the application, and copy the database's file first.");
    }

    private String otherUsersOfOldName() {
        return switch (engine) {
            case POSTGRES -> ", as do functions";
            case MYSQL, H2 -> ", and any view or trigger that does";
            case SQLITE -> "";
        };
    }
}
