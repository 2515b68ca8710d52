package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.model.Column;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ordinal;
import dev.modelorm.model.Table;
import dev.modelorm.repository.ModelRepository;
import dev.modelorm.repository.SqlQuery;
import dev.modelorm.repository.SqlUpdate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** In whole SQL, a column is that column even if another property of the model has its name. */
class NamesakeColumnsTest extends EngineTest {
    static class Parcel extends Model {
        Long id;

        @Column(name = "status_code")
        String status;

        @Column(name = "status")
        String remark;
    }

    @Table(name = "parcel")
    static class Label extends Model {
        Long id;

        @Column(name = "status_code")
        String status;
    }

    interface Parcels extends ModelRepository<Parcel, Long> {
        @SqlQuery("select * from parcel")
        Parcel only();
    }

    enum State {
        NEW,
        SENT
    }

    @Table(name = "parcel")
    static class Trace extends Model {
        Long id;

        @Column(name = "status_code")
        @Ordinal
        State status;

        @Column(name = "status")
        State wording;
    }

    interface Traces extends ModelRepository<Trace, Long> {
        @SqlUpdate("update parcel set status = :wording")
        void reword(State wording);
    }

    @BeforeEach
    void send() {
        tables("parcel(id {id}, status_code varchar(9), status varchar(9))");
        sql("insert into parcel(status_code, status) values ('SENT', 'dented')");
    }

    @Test
    void eachPropertyGetsItsOwnColumn() {
        Parcel parcel = new ModelRepositoryFactory(context.getBean(Orm.class))
                .getRepository(Parcels.class)
                .only();

        assertThat(parcel.status + " " + parcel.remark).isEqualTo("SENT dented");
    }

    @Test
    void anUnmappedColumnDoesNotStandInForOneThatIsSelected() {
        assertThat(models.queryRaw(Label.class, "select * from parcel").get(0).status)
                .isEqualTo("SENT");
    }

    @Test
    void aPropertysNameStillServesAsAnAlias() {
        assertThat(models.queryRaw(Label.class, "select id, status_code as status from parcel")
                        .get(0)
                        .status)
                .isEqualTo("SENT");
    }

    @Test
    void anArgumentTakesTheFormOfTheColumnBesideIt() {
        new ModelRepositoryFactory(context.getBean(Orm.class))
                .getRepository(Traces.class)
                .reword(State.SENT);

        assertThat(stored("select status from parcel")).containsExactly("SENT");
    }
}
