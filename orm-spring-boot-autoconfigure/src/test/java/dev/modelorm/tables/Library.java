package dev.modelorm.tables;

import dev.modelorm.model.Column;
import dev.modelorm.model.DatabaseDefault;
import dev.modelorm.model.Index;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Stamp;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;

final class Library {

    private Library() {}

    @Index(properties = "email", unique = true)
    @Index(properties = {"name", "joinedAt"})
    static class Member extends Model {
        Long id;

        @Column(length = 40)
        @NotNull
        String email;

        String name;

        @Stamp(Stamp.On.DATABASE)
        Instant joinedAt;

        @DatabaseDefault
        @Column(definition = "int default 3 not null")
        Integer credits;

        final Ref<Loan> lastLoan = Ref.empty();

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;
    }

    @Index(properties = "title", unique = true)
    static class Loan extends Model {
        Long id;
        String title;

        @NotNull
        final Ref<Member> member = Ref.empty();

        Long dueAt;

        @SoftDelete
        boolean deleted;
    }
}
