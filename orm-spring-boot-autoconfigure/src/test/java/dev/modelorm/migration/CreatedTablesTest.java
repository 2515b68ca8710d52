package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.model.Index;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.RenamedFrom;
import dev.modelorm.model.Table;
import dev.modelorm.model.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DuplicateKeyException;

/** What {@code orm.schema=create} makes of models that meet in a name or a table. */
@SuppressWarnings("SameNameButDifferent") // each version of a model has its name
class CreatedTablesTest extends DiffTest {

    interface TwoIndexes {
        @Index(properties = "code")
        @Index(properties = "code", unique = true)
        class Coupon extends Model {
            Long id;
            String code;
        }
    }

    @Test
    void aUniqueIndexIsCreatedThoughAPlainOneHasItsColumns() {
        create(TwoIndexes.class);
        models.create(TwoIndexes.Coupon.class, Map.of("code", "a"));

        assertThatThrownBy(() -> models.create(TwoIndexes.Coupon.class, Map.of("code", "a")))
                .isInstanceOf(DuplicateKeyException.class);
    }

    interface AlikeIndexes {
        @Index(properties = "roleName")
        class Clerk extends Model {
            Long id;
            String roleName;
        }

        @Index(properties = "name")
        class ClerkRole extends Model {
            Long id;
            String name;
        }
    }

    @Test
    void indexesWhoseTablesAndColumnsSpellOneNameAreBothCreated() {
        create(AlikeIndexes.class);

        assertThat(diff(AlikeIndexes.class).differences()).isEmpty();
    }

    interface TwoDatabases {
        class Essay extends Model {
            Long id;

            @ManyToMany
            List<Topic> topics = new ArrayList<>();
        }

        @Table(database = "other")
        class Topic extends Model {
            Long id;

            @ManyToMany
            List<Essay> essays = new ArrayList<>();
        }
    }

    @Test
    void bothSidesOfAManyToManyAcrossDatabasesShareOneLinkTable() {
        otherTable("topic(id {id})");
        assertThat(create(TwoDatabases.class)).containsExactly("essay", "essay_topic");
        TwoDatabases.Topic topic = models.save(new TwoDatabases.Topic());
        TwoDatabases.Essay essay = new TwoDatabases.Essay();
        essay.topics.add(topic);
        models.save(essay);

        assertThat(models.get(TwoDatabases.Topic.class, topic.id).essays).hasSize(1);
        assertThat(orm().schemas.validate()).isEmpty();
        assertThat(orm().schemas.ddl("other", "h2")).hasSize(1);

        otherTable("topic_essay(topic_id bigint, essay_id bigint)");
        assertThat(orm().schemas.validate())
                .isNotEmpty()
                .allMatch(text -> text.contains("neither sees the other's links"));
    }

    @Test
    void aLinkTableInTheTargetsDatabaseIsNotHiddenByANewOne() {
        otherTable("topic(id {id})");
        otherTable("topic_essay(topic_id bigint, essay_id bigint)");

        assertThat(create(TwoDatabases.class)).containsExactly("essay");
    }

    interface TwoLists {
        class Tune extends Model {
            Long id;
        }

        class Fan extends Model {
            Long id;

            @ManyToMany
            List<Tune> liked;

            @ManyToMany
            List<Tune> owned;
        }
    }

    interface TwoOrders {
        class Tune extends Model {
            Long id;
        }

        class Fan extends Model {
            Long id;

            @ManyToMany
            List<Tune> tunes;

            @ManyToMany(orderBy = "id desc")
            List<Tune> latest;
        }
    }

    interface Shop {
        @Table(name = "shop_entry")
        class Entry extends Model {
            Long id;

            @Values
            Set<String> tags;
        }
    }

    interface Blog {
        @Table(name = "blog_entry")
        class Entry extends Model {
            Long id;

            @Values
            Set<String> tags;
        }
    }

    @Test
    void twoCollectionsThatWouldShowEachOthersRowsAreRefused() {
        assertThatThrownBy(() -> diff(TwoLists.class))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContainingAll("Fan.liked", "Fan.owned", "'fan_tune'");
        assertThatThrownBy(() -> create(Shop.class, Blog.class))
                .hasMessageContainingAll("'entry_tags'", "@Values(table = ...)");

        assertThat(create(TwoOrders.class)).contains("fan_tune");
    }

    @Test
    void clashingLinksAreReportedAndDoNotStopAnApplicationThatStartedBefore() {
        assertThat(create(TwoLists.class)).contains("fan_tune");

        assertThat(orm().schemas.validateForStart()).isEmpty();
        assertThat(orm().schemas.validate()).anyMatch(text -> text.contains("@ManyToMany(table = ...)"));
    }

    interface Renamed {
        @RenamedFrom("coupon")
        class Voucher extends Model {
            Long id;
            String code;
        }
    }

    @Test
    void noEmptyTableIsCreatedBesideTheOneThatItIsRenamedFrom() {
        create(TwoIndexes.class);

        assertThatThrownBy(() -> create(Renamed.class)).hasMessageContainingAll("'voucher'", "'coupon'", "diff");
    }

    private List<String> create(Class<?>... groups) {
        declare(groups);
        return orm().schemas.createTables();
    }

    private void declare(Class<?>... groups) {
        restart(List.of());
        Stream.of(groups)
                .flatMap(group -> in(group).stream())
                .forEach(type -> orm().tables.declared(type.javaClass()));
    }
}
