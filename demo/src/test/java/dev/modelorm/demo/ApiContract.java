package dev.modelorm.demo;

import static dev.modelorm.demo.Demo.ONE;
import static dev.modelorm.demo.Demo.TWO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.demo.Demo.Answer;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import tools.jackson.databind.JsonNode;

/** The API over real HTTP. Tests only read the contacts of the first key, and write those of the second. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ApiContract {
    Demo demo;

    Demo start(String... arguments) {
        return new Demo(Stream.concat(
                        Stream.of(arguments), Stream.of("--demo.accounts.spent-key=3", "--demo.requests-per-hour=200"))
                .toArray(String[]::new));
    }

    @AfterAll
    void stop() {
        if (demo != null) {
            demo.close();
        }
    }

    private Answer post(String body) {
        return demo.send(TWO, "POST", "contacts", body);
    }

    private String create(String name) {
        return "contacts/"
                + post("{'firstname':'" + name + "','email':'" + name + "@example.org','notes':[{'body':'first'}]}")
                        .expect(201)
                        .json()
                        .get("id");
    }

    @Test
    void listsTakeEveryParameter() {
        assertThat(demo.get(ONE, "contacts?fields=firstname,email&sort=-email&q=HO")
                        .text())
                .isEqualTo(
                        "[{\"firstname\":\"Emma\",\"email\":\"woodhouse@example.com\"},{\"firstname\":\"Sherlock\",\"email\":\"holmes@example.com\"}]");
        JsonNode jane =
                demo.get(ONE, "contacts?firstname=Jane&embed=notes").json().get(0);
        assertThat(jane.propertyNames()).containsExactly("id", "firstname", "lastname", "email", "phone", "notes");
        assertThat(jane.at("/notes/0").propertyNames()).containsExactly("id", "body");
        assertThat(demo.get(ONE, "contacts/" + jane.get("id") + "?embed=notes").json())
                .isEqualTo(jane);

        Answer second = demo.get(ONE, "contacts?sort=lastname&page=2&per_page=3");
        assertThat(second.each("lastname")).containsExactly("Frankenstein", "Gale", "Hawkins");
        assertThat(second.header("X-Total-Count")).isEqualTo("8");
        assertThat(second.header("Link"))
                .contains("<" + demo.url + "/api/v1/contacts?sort=lastname&page=3&per_page=3>; rel=\"next\"");
        assertThat(demo.get(ONE, "contacts?q=%25").json()).isEmpty();
    }

    @Test
    void badRequestsAreNamed() {
        demo.get(ONE, "contacts?accountId=2").problem(400, "'accountId'");
        demo.get(ONE, "contacts?per_page=101").problem(400, "from 1 to 100");
        demo.get(ONE, "contacts?id=x").problem(400, "'id'");
        demo.get(ONE, "contacts?q=%00").problem(400, "NUL");
        demo.get(ONE, "contacts/x").problem(400, "'id'");
        demo.get(ONE, "contacts/999999").problem(404, "no such record");
        post("{").problem(400, "JSON object");
        post("{'nickname':'x'}").problem(400, "'nickname'");
        post("{'notes':5}").problem(400, "'notes'");
        post("{'firstname':'x','email':'x@example.org','notes':[null]}").problem(400, "'notes'");
        assertThat(post("{'email':'nothing'}").expect(422).json().get("errors").propertyNames())
                .containsExactlyInAnyOrder("firstname", "email");
    }

    @Test
    void aContactIsSavedWithItsNotesOrNotAtAll() {
        post("{'firstname':'A','email':'whole@example.org','notes':[{'body':'fine'},{'body':''}]}")
                .problem(422, "notes[1].body");
        assertThat(demo.get(TWO, "contacts?email=whole@example.org").json()).isEmpty();

        Answer created =
                post("{'id':1,'accountId':1,'firstname':'A','email':'Whole@example.org','notes':[{'id':1,'body':'fine'}]}")
                        .expect(201);
        assertThat(created.header("Location"))
                .isEqualTo("/api/v1/contacts/" + created.json().get("id"));
        assertThat(created.json().at("/notes/0/id").asLong()).isGreaterThan(1);
        assertThat(demo.get(TWO, "contacts?email=whole@example.org&embed=notes").json())
                .containsExactly(created.json());
        post("{'firstname':'B','email':'WHOLE@example.org'}").problem(409, "this email");
        post("{'firstname':'Known to the other tenant','email':'eyre@example.com'}")
                .expect(201);
    }

    @Test
    void putReplacesAndPatchMerges() {
        String path = create("changing");
        assertThat(demo.send(TWO, "PATCH", path, "{'phone':'555'}").expect(200).text())
                .contains("\"firstname\":\"changing\"", "\"phone\":\"555\"");
        demo.send(TWO, "PUT", path, demo.get(TWO, path + "?embed=notes").text()).expect(200);
        demo.send(TWO, "PUT", path, "{'firstname':'New','email':'changing@example.org'}")
                .expect(200);
        assertThat(demo.get(TWO, path).text()).contains("\"firstname\":\"New\"", "\"phone\":null");
        demo.send(TWO, "PUT", path, "{'phone':'1'}").problem(422, "firstname");
        demo.send(TWO, "PATCH", path, "{'account_id':1}").problem(400, "accountId cannot be filled");
        demo.send(TWO, "PATCH", path, "{'phone':{}}").problem(422, "phone");
        demo.send(TWO, "PATCH", path, "{'email':'march@example.com'}").problem(409, "this email");
        assertThat(demo.get(TWO, "audit?contactId=" + path.substring("contacts/".length()))
                        .each("changed"))
                .containsExactly("firstname,phone", "phone", "firstname,email");
    }

    @Test
    void notesBelongToTheirContact() {
        String notes = create("noted") + "/notes";
        String id = "/"
                + demo.send(TWO, "POST", notes, "{'body':'second'}")
                        .expect(201)
                        .json()
                        .get("id");
        demo.send(TWO, "PATCH", notes + id, "{'body':'changed'}").expect(200);
        assertThat(demo.get(TWO, notes + "?sort=-id").each("body")).containsExactly("changed", "first");
        demo.get(TWO, create("stranger") + "/notes" + id).expect(404);
        demo.send(TWO, "DELETE", notes + id, null).expect(204);
        assertThat(demo.get(TWO, notes).each("body")).containsExactly("first");
    }

    @Test
    void aContactShowsItsNumberOfNotes() {
        String path = create("counted-a");
        create("counted-b");
        demo.send(TWO, "POST", path + "/notes", "{'body':'second'}").expect(201);

        assertThat(demo.get(TWO, "contacts?q=counted&sort=notesCount&fields=firstname,notesCount")
                        .text())
                .isEqualTo(
                        "[{\"firstname\":\"counted-b\",\"notesCount\":1},{\"firstname\":\"counted-a\",\"notesCount\":2}]");
    }

    @Test
    void theAuditTrailShowsWhatChangedFromWhat() {
        String path = create("audited");
        demo.send(TWO, "PATCH", path, "{'firstname':'Audrey'}").expect(200);

        assertThat(demo.get(TWO, "audit?contactId=" + path.substring("contacts/".length()))
                        .json()
                        .at("/0/changes"))
                .hasToString("{\"firstname\":{\"before\":\"audited\",\"after\":\"Audrey\"}}");
    }

    @Test
    void theTrashGivesBackAndTheAuditTrailTells() {
        String path = create("binned");
        demo.send(TWO, "POST", path + "/restore", null).expect(404);
        demo.send(TWO, "DELETE", path, null).expect(204);
        demo.get(TWO, path).expect(404);
        assertThat(demo.get(TWO, "contacts/trash?q=binned").each("firstname")).containsExactly("binned");

        String successor = create("binned");
        demo.send(TWO, "POST", path + "/restore", null).problem(409, "this email");
        demo.send(TWO, "DELETE", successor, null).expect(204);
        demo.send(TWO, "POST", path + "/restore", null).expect(200);
        assertThat(demo.get(TWO, path + "/notes").each("body")).containsExactly("first");

        String audit = "audit?contactId=" + path.substring("contacts/".length());
        assertThat(demo.get(TWO, audit).each("action")).containsExactly("restored", "deleted", "created");
        assertThat(demo.get(ONE, audit).json()).isEmpty();
        assertThat(demo.context
                        .getBean(ModelManager.class)
                        .database("audit")
                        .table("audit_entry")
                        .exists())
                .isTrue();
    }

    @Test
    void aKeyReachesOnlyItsOwnTenant() {
        for (String path : List.of("contacts", "data/settings", "forms/settings", "audit")) {
            demo.get(null, path).problem(401, "X-API-Key");
            demo.get("demo-key-3", path).problem(401, "X-API-Key");
        }
        String path = create("private");
        demo.get(TWO, path).expect(200);
        for (String method : List.of("GET", "PUT", "PATCH", "DELETE")) {
            demo.send(ONE, method, path, "{}").expect(404);
        }
        demo.send(ONE, "POST", path + "/notes", "{'body':'x'}").expect(404);
    }

    @Test
    void responsesAreCachedUntilTheirTenantWrites() {
        String list = "contacts?per_page=1";
        Answer first = demo.get(TWO, list, "X-Show-SQL", "true");
        Answer again = demo.get(TWO, list, "X-Show-SQL", "true");
        assertThat(List.of(first.header("X-Cache"), again.header("X-Cache"))).containsExactly("MISS", "HIT");
        assertThat(first.header("X-SQL")).startsWithIgnoringCase("select%20");
        assertThat(again.header("X-SQL")).isNull();
        assertThat(again.text()).isEqualTo(first.text());
        for (String name : List.of("ETag", "Link", "X-Total-Count", "Content-Type")) {
            assertThat(again.header(name)).isNotNull().isEqualTo(first.header(name));
        }
        assertThat(demo.get(TWO, list, "If-None-Match", first.header("ETag"))
                        .expect(304)
                        .text())
                .isEmpty();
        Answer other = demo.get(ONE, list);
        assertThat(other.text()).isNotEqualTo(first.text());
        assertThat(other.header("X-SQL")).isNull();

        create("invalidating");
        assertThat(demo.get(TWO, list, "If-None-Match", first.header("ETag"))
                        .expect(200)
                        .header("X-Cache"))
                .isEqualTo("MISS");
        assertThat(demo.get(ONE, list).header("X-Cache")).isEqualTo("HIT");
        assertThat(demo.send(ONE, "HEAD", "contacts?per_page=2", null)
                        .expect(200)
                        .text())
                .isEmpty();
        assertThat(demo.get(ONE, "contacts?per_page=2").json()).hasSize(2);
    }

    @Test
    void eachKeyHasItsOwnRateLimit() {
        for (int left = 199; left >= 0; left--) {
            assertThat(demo.get("spent-key", "contacts").expect(200).header("X-Rate-Limit-Remaining"))
                    .isEqualTo(Integer.toString(left));
        }
        Answer refused = demo.get("spent-key", "contacts").problem(429, "for the hour");
        assertThat(refused.header("X-Rate-Limit-Limit")).isEqualTo("200");
        assertThat(Integer.parseInt(refused.header("X-Rate-Limit-Reset"))).isBetween(3000, 3600);
        assertThat(refused.header("Retry-After")).isEqualTo(refused.header("X-Rate-Limit-Reset"));
        demo.get(ONE, "contacts").expect(200);
    }

    @Test
    void aBodyMayHaveOneMegabyte() {
        String most = "{}" + " ".repeat(1024 * 1024 - 2);
        post(most).expect(422);
        post(most + " ").problem(413, "1 MB");
        byte[] bytes = (most + " ").getBytes(StandardCharsets.UTF_8);
        demo.exchange(
                        TWO,
                        "PUT",
                        "/api/v1/data/settings",
                        BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(bytes)))
                .problem(413, "1 MB");
    }

    @Test
    void lettersNeedTheSettings() {
        String letter = create("reader") + "/letter";
        demo.get(TWO, letter).problem(424, "letter.sender");
        demo.send(TWO, "PUT", "data/settings", "{'letter':{'sender':'S','copies':['eyre@example.net']}}")
                .problem(422, "letter.copies");
        demo.send(
                        TWO,
                        "PUT",
                        "data/settings",
                        "{'letter':{'sender':'S','copies':['panza@example.com']},'server':{'password':'hunter2'}}")
                .expect(200);
        assertThat(demo.get(TWO, letter).text()).contains("Dear reader, this is S.");
        demo.send(TWO, "PUT", "data/settings", "{'letter':{'sender':'T'}}").expect(200);
        assertThat(demo.get(TWO, letter).text()).contains("this is T.");
        assertThat(demo.get(TWO, "data/settings").text())
                .contains("\"sender\":\"T\"")
                .doesNotContain("hunter2");
        assertThat(demo.get(ONE, "data/settings").text()).doesNotContain("sender");
    }
}
