package dev.modelorm.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.autoconfigure.OrmAutoConfiguration;
import dev.modelorm.harness.Jvms;
import dev.modelorm.harness.TestEngine;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;

class CommandsTest {

    @AutoConfigurationPackage
    @ImportAutoConfiguration(OrmAutoConfiguration.class)
    static class App implements CommandLineRunner {
        @Override
        public void run(String... args) {
            throw new IllegalStateException("The application's own runner ran");
        }
    }

    public static void main(String[] args) {
        new SpringApplicationBuilder(App.class).web(WebApplicationType.NONE).run(args);
    }

    private final String url = TestEngine.SQLITE.newDatabase();

    private void assertRun(int exitCode, String output, String... args) throws Exception {
        Jvms.Outcome outcome = Jvms.run(List.of("-Dorm.databases.default.url=" + url), CommandsTest.class, args);
        assertThat(outcome.output()).contains(output);
        assertThat(outcome.exitCode()).isEqualTo(exitCode);
    }

    @Test
    void runFromTheCommandLineWithProperExitCodes() throws Exception {
        assertRun(1, "Loan has no table", "--orm.command=validate");
        assertRun(0, "AUTO_INCREMENT", "--orm.command=print-ddl", "--dialect=mariadb");
        assertRun(0, "member", "--orm.command=create-tables");
        TestEngine.run(url, "insert into member (email, deleted_at) values ('a', '2001-01-01 00:00:00')");
        assertRun(
                2, "Did you mean 'dry-run'?", "--orm.command=clean", "--model=member", "--older-than=30d", "--dryrun");
        assertRun(0, "Rows removed: 1", "--orm.command=clean", "--model=member", "--older-than=30d");
    }
}
