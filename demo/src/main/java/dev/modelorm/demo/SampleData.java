package dev.modelorm.demo;

import dev.modelorm.ModelManager;
import dev.modelorm.tenant.Tenant;
import java.util.List;
import java.util.Map;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.stereotype.Component;

/** Gives each account that has never had a contact some characters from old novels. */
@Component
class SampleData implements ApplicationRunner {
    private final ModelManager models;

    SampleData(ModelManager models) {
        this.models = models;
    }

    @Override
    public void run(ApplicationArguments arguments) {
        fill(
                1,
                "Elizabeth Bennet",
                "Sherlock Holmes",
                "Jane Eyre",
                "Phileas Fogg",
                "Emma Woodhouse",
                "Victor Frankenstein",
                "Dorothy Gale",
                "Jim Hawkins");
        fill(2, "Anna Karenina", "Jean Valjean", "Jo March", "Sancho Panza");
    }

    private void fill(long account, String... names) {
        models.asTenant(Tenant.of("accountId", account), () -> {
            if (!models.query(Contact.class).withDeleted().exists()) {
                for (int i = 0; i < names.length; i++) {
                    String[] name = names[i].split(" ", 2);
                    models.create(
                            Contact.class,
                            Map.of(
                                    "firstname",
                                    name[0],
                                    "lastname",
                                    name[1],
                                    "email",
                                    name[1] + "@example.com",
                                    "phone",
                                    "555-01" + account + i,
                                    "notes",
                                    List.of(Map.of("body", "Met at the library."))));
                }
            }
        });
    }
}
