package dev.modelorm.internal.jdbc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.sql.Command;
import dev.modelorm.internal.sql.Renderer;
import dev.modelorm.internal.sql.Sql;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A model in its database: what its instances are attached to. Thread-safe. */
public final class ModelTable implements Attachment {

    private record Resolved(Object catalogVersion, TableMapping mapping, Map<List<Object>, KeySequence> sequences) {}

    private final ModelType type;
    private final JdbcDatabase database;
    private final TableName name;
    private final Persistence persistence;
    private volatile @Nullable Resolved resolved;

    public ModelTable(ModelType type, JdbcDatabase database, Persistence persistence) {
        this.type = type;
        this.database = database;
        this.name = database.conventions().table(type.placement().table());
        this.persistence = persistence;
    }

    @Override
    public ModelType type() {
        return type;
    }

    @Override
    public Persistence persistence() {
        return persistence;
    }

    public JdbcDatabase database() {
        return database;
    }

    public TableName name() {
        return name;
    }

    /** Whether both may hold the same rows. */
    public boolean overlaps(ModelTable other) {
        return database == other.database && name.name().equalsIgnoreCase(other.name.name());
    }

    /** Reads the catalog on first use, which is after migrations have run. */
    public TableMapping mapping() {
        Resolved known = resolved;
        Object version = database.catalogVersion();
        if (known == null || known.catalogVersion() != version) {
            TableInfo table = database.findTable(name)
                    .orElseThrow(
                            () -> new InvalidModelException(type + " cannot be used. " + database.describeMissing(name)
                                    + " Create the table, or name it with @Table(name = ...)."));
            try {
                known = new Resolved(version, new TableMapping(type, table, database), new ConcurrentHashMap<>());
            } catch (InvalidModelException e) {
                // A migration may yet add the column.
                database.forgetTables();
                throw e;
            }
            resolved = known;
        }
        return known.mapping();
    }

    /** Each target of a routing data source has a sequence of its own. */
    public KeySequence sequence(Attribute key) {
        mapping();
        Map<List<Object>, KeySequence> known = requireNonNull(resolved).sequences();
        List<Object> place = List.of(key, requireNonNullElse(database.routes().current(), this));
        KeySequence sequence = known.get(place);
        if (sequence == null) {
            sequence = new KeySequence(this, key);
            known.put(place, sequence);
        }
        return sequence;
    }

    /**
     * Refuses to stand for the relation's target if this is a subclass whose own table counts its own keys, since the
     * same numbers mean other rows in the target's table.
     */
    public void requireKeyFor(Relation relation) {
        ModelType target = relation.target();
        if (type.placement().isApartFrom(target.placement())
                && relation.theirs().stream().anyMatch(theirs -> countsApart(type.attribute(theirs.name()), target))) {
            throw new InvalidValueException(
                    relation + " points at the table of " + target + ", and its subclass " + type
                            + " has a table of its own. Give both one @Table(name), or declare a relation to the subclass.");
        }
    }

    /** On PostgreSQL, a table that inherits from another draws from the same sequence. */
    private boolean countsApart(Attribute key, ModelType target) {
        ColumnInfo own = mapping().column(key).info();
        String counter = own.details().defaultSql();
        return own.filled() == ColumnInfo.Filled.BY_COUNTER
                && (counter.isEmpty()
                        || database
                                .findTable(database.conventions()
                                        .table(target.placement().table()))
                                .stream()
                                .flatMap(table -> table.columns().stream())
                                .noneMatch(
                                        column -> column.details().defaultSql().equals(counter)));
    }

    public Sql render(Command command) {
        return Renderer.render(command, database.dialect());
    }
}
