package dev.modelorm.manual;

import dev.modelorm.event.ModelSaved;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

@Component
class AlbumMail {
    final List<String> outbox = new ArrayList<>();

    @TransactionalEventListener
    void announce(ModelSaved<Album> event) {
        if (event.created()) {
            outbox.add("New album: " + event.model().getTitle());
        }
    }
}
