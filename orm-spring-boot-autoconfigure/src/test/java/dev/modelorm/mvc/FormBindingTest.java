package dev.modelorm.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

class FormBindingTest extends DeskTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id=500",
                "Id=500",
                "!id=500",
                "_id=on",
                "id[]=500",
                "pets[0].id=700",
                "Pets['0'].id=700",
                "pets[00].owner.loaded=true",
                "pets[0].vet.id=700",
                "admin=true",
                "!admin=true",
                "rights[all]=yes",
                "powers[all]=yes",
                "pets[0].debt=-9",
                "pets[0].surgeon=101",
                "pets[0].surgeon.name=New",
                "_pets[0].surgeon.name=on",
                "pets[0].operator.key=101",
                "pets[0].vet.salary=9",
                "createdAt=2001-01-01T00:00:00Z",
                "deletedAt=2001-01-01T00:00:00Z",
                "pets[0]].id=700"
            })
    void whatFillMayNotSetIsLeftAndTheRestIsBound(String field) {
        assertThat(post("/owners/101", field, "name=Anna", "pets[0].name=Rexy")).hasStatusOk();

        assertThat(
                        stored(
                                "select id, name, is_admin, cast(rights as varchar), created_at, deleted_at from owner order by name"))
                .containsExactly("101 Anna false {} null null", "102 Bob false {} null null");
        assertThat(stored("select id, name, debt, owner_id, vet_id, surgeon_id from pet where name <> 'Tom'"))
                .containsExactly("101 Rexy 0 101 101 null");
        assertThat(stored("select id, salary from vet order by id")).containsExactly("101 5", "102 6");
    }

    @Test
    void aPathThroughAReferenceObeysTheTargetsRules() {
        assertThat(post("/pets/101", "vet.id=700", "vet.salary=9", "vet.name=Victor"))
                .hasStatusOk();

        assertThat(stored("select id, name, salary from vet order by id")).containsExactly("101 Victor 5", "102 Val 6");
    }

    @Test
    void aStoredModelThatTheSameFormPicksKeepsItsKey() {
        assertThat(post("/pets/102", "vet=102", "vet.id=700")).hasStatusOk();

        assertThat(stored("select id from vet order by id")).containsExactly("101", "102");
        assertThat(stored("select vet_id from pet where id = 102")).containsExactly("102");
    }

    @Test
    void uriVariablesHeadersAndPartsAreGuardedToo() {
        assertThat(post("/pets/101/as/500", "name=Rexy")).hasStatusOk();
        assertThat(mvc.post().uri("/pets/101").header("Id", "501").header("Debt", "4"))
                .hasStatusOk();
        assertThat(mvc.post()
                        .uri("/pets/101")
                        .multipart()
                        .file("debt", new byte[] {'4'})
                        .param("id", "502"))
                .hasStatusOk();

        assertThat(stored("select id, name, debt from pet order by id")).containsExactly("101 Rexy 0", "102 Tom 0");
    }

    @Test
    void aModelInsideAnotherObjectIsGuarded() {
        assertThat(post(
                        "/visit",
                        "visitor=101",
                        "owners[a.b].id=500",
                        "owners[a.b].admin=true",
                        "owners[a.b].name=Anna"))
                .hasStatusOk();

        assertThat(stored("select id, is_admin from owner where name = 'Anna'")).containsExactly("101 false");
    }

    @Test
    void theControllersOwnListsStillApply() {
        assertThat(post("/strict/101", "id=500", "name=Anna", "owner=me", "admin=true"))
                .hasStatusOk();
        assertThat(post("/strict/101", "owner=you", "admin=true")).hasStatus(400);

        assertThat(stored("select id, name, is_admin from owner where owner = 'me'"))
                .containsExactly("101 Ann false");
    }

    @Test
    void directFieldAccessReachesNoStateOfTheLibrary() {
        assertThat(post(
                        "/direct/101",
                        "state.stored[0]=500",
                        "state.failed=true",
                        "pets.source.shown=x",
                        "pets[0].surgeon.key=101",
                        "pets[0].vet.owner.debt=9",
                        "isAdmin=true",
                        "name=Anna"))
                .hasStatusOk();

        assertThat(stored("select id, is_admin from owner where name = 'Anna'")).containsExactly("101 false");
        assertThat(stored("select debt, surgeon_id from pet where id = 101")).containsExactly("0 null");
    }

    @Test
    void aHiddenKeyAndVersionWork() {
        assertThat(post("/owners/101", "id=101", "version=3", "name=Anna")).hasStatusOk();
        assertThat(post("/owners/101", "id=101", "version=3", "name=Stale")).hasStatus(409);
        assertThat(post("/owners/101", "version=99", "name=Ahead")).hasStatus(409);

        assertThat(stored("select name, version from owner where id = 101")).containsExactly("Anna 4");
    }

    @Test
    void aFormAddsChildrenAndRepointsReferences() {
        assertThat(post("/owners/101", "id=101", "pets[0].vet=102", "pets[1].name=Kit"))
                .hasStatusOk();
        assertThat(post("/pets/102", "owner.key=101")).hasStatusOk();

        assertThat(stored("select name, vet_id from pet where owner_id = 101 order by name"))
                .containsExactly("Kit null", "Rex 102", "Tom null");
    }

    @Test
    void aFormCannotTakeAnotherParentsChild() {
        assertThat(post("/owners/101", "pets=102")).hasStatus(400);
        assertThat(post("/owners/101", "pets[1]=102")).hasStatus(400);

        assertThat(stored("select owner_id from pet order by id")).containsExactly("101", "102");
    }

    @Test
    void aFreshModelTakesKeysForTheControllerToLookUpButNothingGuarded() {
        assertThat(post("/echo/owner", "id=7", "version=2", "admin=true", "pets[0].id=8", "pets[0].debt=9"))
                .bodyJson()
                .isLenientlyEqualTo("{id: 7, version: 2, admin: false, pets: [{id: 8, debt: 0}]}");
        assertThat(post("/echo/pet", "vet.id=101")).bodyJson().isLenientlyEqualTo("{vet: {id: 101}}");
        assertThat(post("/echo/bill", "branch=north", "text=x"))
                .bodyJson()
                .isLenientlyEqualTo("{branch: null, text: 'x'}");
    }

    @Test
    void aConstructorGetsNoGuardedValue() {
        assertThat(post("/echo/badge", "text=x", "level=gold"))
                .bodyJson()
                .isLenientlyEqualTo("{text: 'x', level: null}");
    }

    @Test
    void aParameterNamedLikeTheAttributePicksNoRow() {
        assertThat(post("/echo/owner", "owner=101"))
                .bodyJson()
                .isLenientlyEqualTo("{id: null, name: null, owner: '101'}");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aValueThatIsNotBoundIsWarnedOfOnceUnlessItIsUnchanged(
            CapturedOutput output, @Autowired LoggingSystem logging) {
        logging.setLogLevel("dev.modelorm.web", LogLevel.WARN);
        try {
            post("/pets/101", "diagnosis=");
            assertThat(output.getOut()).doesNotContain("Pet.diagnosis");

            post("/pets/101", "diagnosis=fleas");
            post("/pets/101", "diagnosis=worms");
            assertThat(output.getOut())
                    .containsOnlyOnce("Pet.diagnosis was not bound: it is @Guarded")
                    .doesNotContain("fleas");
        } finally {
            logging.setLogLevel("dev.modelorm.web", null);
        }
    }
}
