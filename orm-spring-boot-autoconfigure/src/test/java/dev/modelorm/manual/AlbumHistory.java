package dev.modelorm.manual;

import dev.modelorm.event.ModelChanged;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

@Component
class AlbumHistory {

    final List<String> lines = new CopyOnWriteArrayList<>();

    @TransactionalEventListener
    void record(ModelChanged<Album> event) {
        event.changes()
                .forEach((property, change) -> lines.add(
                        "%s %s: %s -> %s".formatted(event.kind(), property, change.before(), change.after())));
    }
}
