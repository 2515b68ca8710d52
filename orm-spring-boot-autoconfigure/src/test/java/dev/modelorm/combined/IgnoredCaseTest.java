package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.model.ColumnConverter;
import dev.modelorm.model.Convert;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import dev.modelorm.repository.ModelRepository;
import java.util.List;
import org.junit.jupiter.api.Test;

/** IgnoreCase in a method's name also works for text that is no String. */
class IgnoredCaseTest extends EngineTest {
    record Mail(String text) {}

    record Home(String city) {}

    static class MailConverter implements ColumnConverter<Mail, String> {
        @Override
        public String toColumn(Mail mail) {
            return mail.text();
        }

        @Override
        public Mail fromColumn(String text) {
            return new Mail(text);
        }
    }

    static class Pupil extends Model {
        Long id;
        Character grade;

        @Convert(MailConverter.class)
        Mail mail;

        @Embedded
        Home home;
    }

    interface Pupils extends ModelRepository<Pupil, Long> {
        long countByGradeIgnoreCase(char grade);

        long countByMailIgnoreCase(Mail mail);

        long countByMailInIgnoreCase(List<Mail> mails);

        long countByMailStartingWithIgnoreCase(String start);
    }

    interface ByHome extends ModelRepository<Pupil, Long> {
        long countByHomeIgnoreCase(Home home);
    }

    @Test
    void aCharacterAndConvertedTextMatchInAnyCase() {
        tables("pupil(id {id}, grade char(1), mail varchar(9), home_city varchar(9))");
        sql("insert into pupil(grade, mail) values ('A', 'Ann@x.no'), ('B', 'Bob@x.no')");
        Pupils pupils = new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(Pupils.class);
        assertThat(pupils.countByGradeIgnoreCase('a')).isOne();
        assertThat(pupils.countByMailIgnoreCase(new Mail("ann@X.no"))).isOne();
        assertThat(pupils.countByMailInIgnoreCase(List.of(new Mail("ann@X.no"))))
                .isOne();
        assertThat(pupils.countByMailStartingWithIgnoreCase("aNN")).isOne();
    }

    @Test
    void aWholeEmbeddedValueIsRefused() {
        assertThatThrownBy(() -> new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(ByHome.class))
                .hasMessageContaining("Name one of its parts");
    }
}
