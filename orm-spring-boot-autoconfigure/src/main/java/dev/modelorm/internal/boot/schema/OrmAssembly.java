package dev.modelorm.internal.boot.schema;

import dev.modelorm.internal.manager.Orm;
import java.util.function.Supplier;

/**
 * Puts the library together and applies {@code orm.schema}, once, when first asked. Unlike the finished bean it does not
 * wait for the database's initialization, so that {@link DataScripts} can ask in the middle of that.
 */
public record OrmAssembly(SchemaStartup.Mode schema, Supplier<Orm> once) {

    public Orm assemble() {
        return once.get();
    }
}
