package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.Attachment;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.RowTypes;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;

/** Attaches models to one application's tables. Thread-safe. */
public final class Attacher {

    private final Tables tables;

    public Attacher(Tables tables) {
        this.tables = tables;
    }

    /** A model that the library made, which knows its table and has no row. */
    public static Model newModel(Attachment attachment) {
        Model model = attachment.type().instantiate();
        ModelState.of(model).attachment = attachment;
        return model;
    }

    /** Attaches the model, and returns the table that holds its row for the current tenant. */
    public ModelTable tableOf(Model model) {
        ModelTable attached = attach(model);
        return model instanceof Row ? attached : tables.of(model.getClass());
    }

    /** Attaches the model to this application, and returns its declared table. Works without a current tenant. */
    public ModelTable attach(Model model) {
        ModelState state = ModelState.of(model);
        if (state.attachment instanceof ModelTable known && known.persistence() == tables.persistence()) {
            return known;
        }
        if (model instanceof Row row) {
            ModelState.typeOf(row).requireWritable("save or attach");
            ModelTable table = tables.bare(
                    tables.database(requireNonNull(RowTypes.databaseOf(row))), requireNonNull(RowTypes.tableOf(row)));
            PortableState.reattach(row, table);
            return table;
        }
        ModelTable table = tables.declared(model.getClass());
        state.attachment = table;
        return table;
    }
}
