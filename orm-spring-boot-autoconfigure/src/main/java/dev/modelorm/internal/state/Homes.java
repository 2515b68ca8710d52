package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.Home;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.RowTypes;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;

/** Links models to one application's tables. Thread-safe. */
public final class Homes {

    private final Tables tables;

    public Homes(Tables tables) {
        this.tables = tables;
    }

    /** A model that the library made, which knows its table and has no row. */
    public static Model fresh(Home home) {
        Model model = home.type().instantiate();
        ModelState.of(model).home = home;
        return model;
    }

    /** The table that holds the model's row now. From here on the model knows this application. */
    public ModelTable tableOf(Model model) {
        ModelTable home = adopt(model);
        return model instanceof Row ? home : tables.of(model.getClass());
    }

    /** Makes the model know this application, which needs no tenant. */
    public ModelTable adopt(Model model) {
        ModelState state = ModelState.of(model);
        if (state.home instanceof ModelTable known && known.persistence() == tables.persistence()) {
            return known;
        }
        if (model instanceof Row row) {
            ModelState.typeOf(row).requireWritable("save or attach");
            ModelTable table = tables.bare(
                    tables.database(requireNonNull(RowTypes.databaseOf(row))), requireNonNull(RowTypes.tableOf(row)));
            PortableState.rehome(row, table);
            return table;
        }
        ModelTable table = tables.home(model.getClass());
        state.home = table;
        return table;
    }
}
