package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.test.OrmTest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.json.JsonMapper;

@OrmTest
class LombokTest {

    @Autowired
    ModelManager models;

    private <T extends Model> T stored(Class<T> type, T model) {
        models.save(model);
        models.clear();
        return models.get(type, model.primaryKey());
    }

    @Test
    void aConstructorsBuilderSetsAReference() {
        Keeper ann = stored(
                Keeper.class,
                Keeper.builder()
                        .name("Ann")
                        .boss(Keeper.builder().name("Bob").build())
                        .build());

        assertThat(ann.getBoss().get().getName()).isEqualTo("Bob");
        assertThat(ann.getBoss().get().getBoss().get()).isNull();
    }

    @Test
    void aClasssBuilderTakesAReferenceAndChildrenOrNeither() {
        Ref<Keeper> ann = Ref.empty();
        ann.set(Keeper.builder().name("Ann").build());

        Stall stall = stored(
                Stall.class,
                Stall.builder()
                        .keeper(ann)
                        .stand(Stall.builder().name("fruit").build())
                        .build());

        assertThat(stall.getKeeper().get().getName()).isEqualTo("Ann");
        assertThat(stall.getStands()).extracting(Stall::getName).containsExactly("fruit");
        assertThat(stall.getStands().get(0).getKeeper().get()).isNull();
    }

    @Test
    void aCopyFromToBuilderHasAReferenceOfItsOwnOnceSaved() {
        Stall first = models.create(Stall.class, Map.of("keeper", 100));
        Stall copy = models.save(first.toBuilder().id(null).build());
        assertThat(copy.getKeeper().key()).isEqualTo(100L);

        copy.getKeeper().set(null);

        assertThat(stored(Stall.class, first).getKeeper().key()).isEqualTo(100L);
    }

    @Test
    void jsonDoesNotGoThroughTheBuildersConstructor(@Autowired JsonMapper json) {
        Stall stall = json.readValue("{\"id\":9,\"keeper\":100}", Stall.class);

        assertThat(stall.getId()).isNull();
        assertThat(stored(Stall.class, stall).getKeeper().key()).isEqualTo(100L);
    }
}
