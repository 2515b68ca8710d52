package dev.modelorm.internal.schema;

import dev.modelorm.internal.dialect.StoredTable;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Gives each new index a name that no other has. Most engines want it unique in the schema. For one thread. */
public final class IndexNames {

    private final Set<String> taken = new HashSet<>();

    /** Keeps new indexes from taking the names of this table's. H2 adds a suffix to a constraint's name, which is removed here. */
    public void reserve(StoredTable table) {
        table.indexes()
                .forEach(
                        index -> taken.add(index.name().toLowerCase(Locale.ROOT).replaceFirst("_index_\\w+$", "")));
    }

    /**
     * The wanted name, with a number if it is taken. An index keeps its name when its table or column is renamed, and
     * {@code user.role_name} gives the same one as {@code user_role.name}.
     */
    public String free(String wanted) {
        String name = wanted;
        for (int number = 2; !taken.add(name); number++) {
            name = wanted + number;
        }
        return name;
    }
}
