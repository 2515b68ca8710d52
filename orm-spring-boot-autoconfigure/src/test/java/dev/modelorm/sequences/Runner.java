package dev.modelorm.sequences;

import dev.modelorm.ModelManager;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionStatus;

/** Carries out random steps in one scope, and keeps a log from which a failure can be followed. */
abstract class Runner<K> {

    enum Outcome {
        COMMIT,
        ROLLBACK
    }

    static final int DEEPEST = 3;

    final List<String> log = new ArrayList<>();
    final Deque<TransactionStatus> open = new ArrayDeque<>();
    final ModelManager models;
    final PlatformTransactionManager manager;
    final JdbcTemplate jdbc;

    Runner(ModelManager models, PlatformTransactionManager manager) {
        this.models = models;
        this.manager = manager;
        this.jdbc = new JdbcTemplate(models.database().dataSource());
    }

    final void run(List<Step<K>> steps) {
        models.inScope(() -> {
            try {
                steps.forEach(this::carryOutAndCheck);
            } finally {
                open.forEach(manager::rollback);
            }
        });
    }

    abstract void carryOutAndCheck(Step<K> step);
}
