package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.modelorm.ModelManager;
import dev.modelorm.TransactionOptions;
import dev.modelorm.event.ModelSaved;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.Deadlocks;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.EventListener;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Costs that are counted, never timed. Four times the models may cost about four times as much. */
class GrowthTest {

    static class Wallet extends Model {
        Long id;
        int balance;
        final Ref<Wallet> backup = Ref.empty();
    }

    static class Evictor {
        final AtomicLong visits = new AtomicLong();

        @EventListener
        void saved(ModelSaved<Wallet> event) {
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public int getOrder() {
                    visits.incrementAndGet();
                    return 0;
                }
            });
        }
    }

    private static final TransactionOptions RETRYING =
            TransactionOptions.defaults().retries(3);

    private ConfigurableApplicationContext context;
    private ModelManager models;

    private void start(Class<?>... beans) {
        context = Apps.start(List.of(beans), "orm.databases.default.url=" + TestEngine.H2.newDatabase());
        models = context.getBean(ModelManager.class);
        models.database().execute(TestEngine.H2.spell("create table wallet(id {id}, balance int, backup_id bigint)"));
    }

    @AfterEach
    void stop() {
        context.close();
    }

    private List<Wallet> wallets(int count) {
        return models.saveAll(Stream.generate(Wallet::new)
                .limit(count)
                .peek(wallet -> wallet.balance = 1000)
                .toList());
    }

    private static double growth(IntToLongFunction cost) {
        return (double) cost.applyAsLong(2000) / cost.applyAsLong(500);
    }

    @Test
    void aRetryingTransactionForEachModel() {
        start();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        assertThat(growth(count -> models.inScope(() -> {
                    List<Wallet> wallets = wallets(count);
                    long before = threads.getCurrentThreadAllocatedBytes();
                    wallets.forEach(wallet -> models.database().transaction(RETRYING, () -> deposit(wallet)));
                    return threads.getCurrentThreadAllocatedBytes() - before;
                })))
                .isLessThan(5);
    }

    @Test
    void aLongLoopInAHugeScopeRetriesOnlyWhatItCanRepeat() {
        start();
        models.inScope(() -> {
            List<Wallet> wallets = wallets(10_001);
            depositAfterADeadlock(() -> wallets.get(0));
            IntStream.range(0, 100).forEach(i -> models.database().transaction(RETRYING, () -> {}));

            depositAfterADeadlock(() -> models.get(Wallet.class, 2));
            assertThatThrownBy(() -> depositAfterADeadlock(() -> wallets.get(2)))
                    .isInstanceOf(PessimisticLockingFailureException.class)
                    .hasStackTraceContaining("Load inside the work");
        });

        assertThat(models.query(Wallet.class).orderBy("id").limit(3).pluck("balance"))
                .containsExactly(1001, 1001, 1000);
    }

    @Test
    void saveAllWithAListenerThatRegistersACallback() {
        start(Evictor.class);
        AtomicLong visits = context.getBean(Evictor.class).visits;

        assertThat(growth(count -> {
                    visits.set(0);
                    models.database().transaction(() -> wallets(count));
                    return visits.get();
                }))
                .isLessThan(5);
    }

    @Test
    void aModelThatIsKeptFromAStreamHoldsLittleOfItsSiblings() {
        start();
        models.database().execute("insert into wallet (balance) select 0 from system_range(1, 200000)");
        List<Wallet> kept = models.query(Wallet.class).stream()
                .filter(wallet -> wallet.id % 500 == 0)
                .collect(Collectors.toCollection(ArrayList::new));
        int count = kept.size();

        long with = usedHeap();
        kept.clear();
        assertThat((with - usedHeap()) / count).isLessThan(4000);
    }

    private void depositAfterADeadlock(Supplier<Wallet> wallet) {
        AtomicInteger attempts = new AtomicInteger();
        models.database().transaction(RETRYING, () -> {
            deposit(wallet.get());
            if (attempts.incrementAndGet() == 1) {
                throw Deadlocks.reported();
            }
        });
    }

    private static void deposit(Wallet wallet) {
        wallet.balance++;
        wallet.save();
    }

    private static long usedHeap() {
        // The serial collector leaves some garbage in place, except at every fourth full collection.
        IntStream.range(0, 4).forEach(i -> System.gc());
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
