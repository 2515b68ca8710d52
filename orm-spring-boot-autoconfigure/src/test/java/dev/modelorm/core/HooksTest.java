package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.ModelManager;
import dev.modelorm.event.ModelDeleted;
import dev.modelorm.event.ModelRestored;
import dev.modelorm.event.ModelSaved;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.validation.ValidationErrors;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.event.EventListener;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.util.Assert;

class HooksTest extends EngineTest {

    static class Account extends Model {
        Long id;
        String login;
        String password;

        @SoftDelete
        boolean deleted;

        final transient List<String> calls = new ArrayList<>();

        Account() {}

        Account(String login) {
            this.login = login;
        }

        @Override
        protected Object onColumnChange(String property, Object value) {
            calls.add(property);
            return property.equals("password") ? "#" + value : value;
        }

        @Override
        protected void onFirstSave() {
            calls.add("onFirstSave");
        }

        @Override
        protected void onSave() {
            calls.add("onSave");
            Assert.state(!login.equals("veto"), "vetoed");
        }

        @Override
        protected void onValidate(ValidationErrors errors) {
            calls.add("onValidate");
        }

        @Override
        protected void afterSave() {
            calls.add("afterSave");
            Assert.state(!login.equals("late"), "too late");
        }

        @Override
        protected void onDelete() {
            calls.add("onDelete");
        }

        @Override
        protected void afterDelete() {
            calls.add("afterDelete");
        }

        @Override
        protected void afterLoad() {
            calls.add("afterLoad");
        }
    }

    static class Listeners {
        private final ModelManager models;

        Listeners(ModelManager models) {
            this.models = models;
        }

        @EventListener
        void saved(ModelSaved<Account> event) {
            event.model().calls.add((event.created() ? "created " : "saved ") + event.changedProperties());
        }

        @EventListener
        void deleted(ModelDeleted<Account> event) {
            event.model().calls.add("deleted event");
        }

        @EventListener
        void restored(ModelRestored<Account> event) {
            event.model().calls.add("restored event");
        }

        @TransactionalEventListener
        void committed(ModelSaved<Account> event) {
            models.save(new Person(event.model().login));
        }
    }

    @BeforeEach
    void createTables() {
        tables(Person.TABLE, "account(id {id}, login varchar(20), password varchar(20), deleted boolean not null)");
    }

    @Test
    void runInOrder() {
        restart(List.of(Listeners.class));
        Account account = models.save(new Account("ann"));
        account.delete();
        account.undelete();
        assertThat(account.calls)
                .containsExactly(
                        "login",
                        "onFirstSave",
                        "onSave",
                        "onValidate",
                        "afterSave",
                        "created [login]",
                        "onDelete",
                        "afterDelete",
                        "deleted event",
                        "restored event");
        assertThat(models.get(Account.class, account.id).calls).containsExactly("afterLoad");
    }

    @Test
    void aPasswordIsHashedOnceEvenOnARetry() {
        Account account = new Account("ann");
        account.password = "one";
        rolledBack(() -> models.save(account));
        models.save(account);
        assertThat(stored("select password from account")).containsExactly("#one");

        account.set("password", "two");
        assertThat(account.password).isEqualTo("#two");
        rolledBack(account::save);
        models.attach(serializedCopy(account)).undo();
        account.save();
        assertThat(stored("select password from account")).containsExactly("#two");
    }

    @Test
    void aHookThatThrowsLeavesNothingWritten() {
        for (String login : List.of("veto", "late")) {
            Account account = new Account(login);
            assertThatThrownBy(() -> models.save(account)).isInstanceOf(IllegalStateException.class);
            assertThat(account.isFresh()).isTrue();
            assertThat(account.id).isNull();
        }
        assertThat(stored("select id from account")).isEmpty();
    }

    @Test
    void transactionalListenersHearOnlyOfCommitsAndTheirSavesAreStored() {
        restart(List.of(Listeners.class));
        rolledBack(() -> models.save(new Account("rolled")));
        models.save(new Account("alone"));
        database.transaction(() -> {
            models.save(new Account("kept"));
            transaction(TransactionDefinition.PROPAGATION_NESTED).executeWithoutResult(status -> {
                models.save(new Account("nested"));
                status.setRollbackOnly();
            });
            assertThat(stored("select name from person")).containsExactly("alone");
        });
        assertThat(stored("select name from person order by id")).containsExactly("alone", "kept");
    }

    @Test
    void namedHandlersComeAndGo() {
        List<String> heard = new ArrayList<>();
        models.addSaveHandler(Person.class, "log", person -> heard.add("replaced"));
        models.addSaveHandler(Person.class, "log", person -> heard.add(person.name));
        models.save(new Person("Ann"));
        assertThat(models.removeSaveHandler(Person.class, "log")).isTrue();
        models.save(new Person("Bob"));
        assertThat(heard).containsExactly("Ann");
    }
}
