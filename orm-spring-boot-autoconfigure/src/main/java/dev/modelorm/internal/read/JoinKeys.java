package dev.modelorm.internal.read;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.type.Pairing;
import java.util.Locale;
import java.util.Set;

/** Tells what a join on a relation's columns will find. */
final class JoinKeys {

    /** Kinds whose columns compare alike whatever their sizes. */
    private static final Set<ColumnKind> OF_ANY_SIZE = Set.of(ColumnKind.INTEGER, ColumnKind.DECIMAL, ColumnKind.TEXT);

    private static final Set<ColumnKind> OF_ONE_SIZE =
            Set.of(ColumnKind.PADDED_TEXT, ColumnKind.UUID, ColumnKind.BINARY, ColumnKind.DATE);
    private static final int UUID_WITH_DASHES = 36;

    private JoinKeys() {}

    /** Whether a join finds the rows that a search for each owner's key would. Not for a many-to-many. */
    static boolean agree(ModelTable owner, Relation relation, ModelTable target) {
        for (int i = 0; i < relation.own().size(); i++) {
            if (!agree(
                    owner.mapping().column(relation.own().get(i)),
                    target.mapping().column(relation.theirs().get(i)))) {
                return false;
            }
        }
        return true;
    }

    /** Columns that differ may spell one key in two ways, and the engine may refuse to compare them at all. */
    static boolean agree(MappedColumn known, MappedColumn sought) {
        ColumnInfo one = known.info();
        ColumnInfo other = sought.info();
        Pairing pairing = sought.codec().pairing();
        if (one.kind() != other.kind()
                || one.trait() != other.trait()
                || isCaselessType(one) != isCaselessType(other)
                || !one.details().collation().equals(other.details().collation())
                || known.codec().pairing().getClass() != pairing.getClass()) {
            return false;
        }
        if (sought.codec().isPlain() && OF_ANY_SIZE.contains(one.kind())) {
            return true;
        }
        return (OF_ANY_SIZE.contains(one.kind()) || OF_ONE_SIZE.contains(one.kind()))
                && one.size() == other.size()
                && (pairing.joinsEitherCase()
                        ? one.size() == ColumnInfo.UNLIMITED || one.size() >= UUID_WITH_DASHES
                        : known.isExact() && sought.isExact());
    }

    private static boolean isCaselessType(ColumnInfo column) {
        return column.kind().isText()
                && column.typeName().toUpperCase(Locale.ROOT).contains("IGNORECASE");
    }

    /** Whether the target's primary key keeps a join from finding two rows for one owner. */
    static boolean findsAtMostOneRow(RowFilters filters, ModelTable owner, Relation relation, ModelTable target) {
        return relation.kind() == Relation.Kind.TO_ONE
                && relation.pointsAtKey()
                && keyIdentifiesOneRow(filters, target)
                && agree(owner, relation, target);
    }

    /** Whether at most one of the rows that the filters let through has any one key. */
    static boolean keyIdentifiesOneRow(RowFilters filters, ModelTable table) {
        TableMapping mapping = table.mapping();
        for (Attribute part : table.type().key()) {
            if (!mapping.column(part).isExact()) {
                return false;
            }
        }
        return mapping.hasUniqueKey() && !spansTenants(filters, table.type());
    }

    static boolean spansTenants(RowFilters filters, ModelType type) {
        return !type.tenant().isEmpty() && filters.tenancy().view().across();
    }
}
