package dev.modelorm.manual;

import dev.modelorm.ModelManager;
import java.util.UUID;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
class Warehouse {
    private final ModelManager models;

    Warehouse(ModelManager models) {
        this.models = models;
    }

    @Transactional
    public void moveStock(UUID fromId, UUID toId, int amount) {
        Product from = models.get(Product.class, fromId);
        from.stock -= amount;
        from.save(); // the UPDATE runs here, not at the commit

        Product to = models.get(Product.class, toId); // if this throws, the first UPDATE is rolled back
        to.stock += amount;
        to.save();
    }
}
