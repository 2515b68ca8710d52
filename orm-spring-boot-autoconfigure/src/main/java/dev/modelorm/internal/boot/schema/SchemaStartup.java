package dev.modelorm.internal.boot.schema;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.event.TableCreated;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.migration.SchemaUpdate;
import dev.modelorm.internal.schema.DefaultSchemas;
import java.util.List;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationEventPublisher;

/** Does what {@code orm.schema} says, before any bean can use a model. */
public final class SchemaStartup implements SmartInitializingSingleton {

    /** The values of {@code orm.schema}. */
    public enum Mode {
        NONE,
        VALIDATE,
        CREATE,
        UPDATE;

        boolean makesTables() {
            return this == CREATE || this == UPDATE;
        }
    }

    private final ApplicationEventPublisher events;
    private List<TableCreated> created = List.of();

    public SchemaStartup(ApplicationEventPublisher events) {
        this.events = events;
    }

    public void run(Mode mode, Tables tables, DefaultSchemas schemas) {
        if (mode == Mode.CREATE) {
            created = schemas.createQuietly();
        } else if (mode == Mode.UPDATE) {
            created = new SchemaUpdate(tables, schemas).run();
        }
        List<String> problems = mode == Mode.VALIDATE ? schemas.validateForStart() : List.of();
        if (!problems.isEmpty()) {
            throw new InvalidModelException("Models and tables do not match:\n- " + String.join("\n- ", problems));
        }
    }

    /** Publishes the events only now, because the application's listeners are not registered when the tables are made. */
    @Override
    public void afterSingletonsInstantiated() {
        created.forEach(events::publishEvent);
    }
}
