package dev.modelorm.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.modelorm.ModelManager;
import dev.modelorm.TransactionOptions;
import dev.modelorm.error.CommitOutcomeUnknownException;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Version;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.support.DataAccessUtils;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.annotation.Isolation;

/** Sixteen threads that move money, half with versions and half with locks, and what they were told was stored. */
final class Bank implements AutoCloseable {

    static class Account extends Model {
        Long id;
        int balance = OPENING;

        @Version
        int version;
    }

    static class Transfer extends Model {
        UUID id;
        final Ref<Account> source = Ref.empty();
        final Ref<Account> target = Ref.empty();
        int amount;
    }

    private static final int OPENING = 1000;
    private static final int THREADS = 16;
    private static final int MOST_ATTEMPTS = 100_000;

    private final Set<UUID> acknowledged = ConcurrentHashMap.newKeySet();
    private final Set<UUID> inDoubt = ConcurrentHashMap.newKeySet();
    private final AtomicIntegerArray byThread = new AtomicIntegerArray(THREADS);
    private final ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    private final List<Future<?>> tellers;
    private final List<Long> accounts;
    private volatile boolean open = true;

    /** The threads take turns among these ways into one database. */
    Bank(List<ModelManager> branches) {
        accounts = branches.stream()
                .flatMap(models ->
                        models
                                .saveAll(Stream.generate(Account::new)
                                        .limit(24 / branches.size())
                                        .toList())
                                .stream())
                .map(account -> account.id)
                .toList();
        tellers = IntStream.range(0, THREADS)
                .<Future<?>>mapToObj(thread -> pool.submit(() -> work(branches.get(thread % branches.size()), thread)))
                .toList();
    }

    /** Waits until every thread has stored some more transfers. */
    void awaitProgress() {
        int[] before = IntStream.range(0, THREADS).map(byThread::get).toArray();
        await().atMost(Duration.ofSeconds(90))
                .until(() -> IntStream.range(0, THREADS)
                        .allMatch(
                                thread -> tellers.get(thread).isDone() || byThread.get(thread) >= before[thread] + 5));
    }

    void audit(ModelManager models) throws Exception {
        open = false;
        for (Future<?> teller : tellers) {
            teller.get(90, TimeUnit.SECONDS);
        }
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> models.database()
                        .transaction(TransactionOptions.defaults().isolation(Isolation.REPEATABLE_READ), () -> {
                            List<Transfer> stored = models.query(Transfer.class).list();
                            Set<UUID> ids =
                                    stored.stream().map(transfer -> transfer.id).collect(Collectors.toSet());
                            assertThat(ids.containsAll(acknowledged))
                                    .as("every acknowledged transfer is stored")
                                    .isTrue();
                            assertThat(ids)
                                    .as("no refused transfer is stored")
                                    .allMatch(id -> acknowledged.contains(id) || inDoubt.contains(id));
                            assertThat(models.query(Account.class).sum("balance"))
                                    .isEqualByComparingTo(BigDecimal.valueOf((long) OPENING * accounts.size()));
                            for (Account account : models.query(Account.class).list()) {
                                assertThat(account.balance)
                                        .isEqualTo(OPENING
                                                + stored.stream()
                                                        .mapToInt(transfer -> account.id.equals(transfer.target.key())
                                                                ? transfer.amount
                                                                : account.id.equals(transfer.source.key())
                                                                        ? -transfer.amount
                                                                        : 0)
                                                        .sum());
                            }
                        }));
    }

    @Override
    public void close() {
        open = false;
        pool.shutdownNow();
    }

    private void work(ModelManager models, int thread) {
        Random random = new Random(thread);
        for (int i = 0; open && i < MOST_ATTEMPTS; i++) {
            UUID id = UUID.randomUUID();
            int source = random.nextInt(accounts.size());
            long target = accounts.get((source + random.nextInt(1, accounts.size())) % accounts.size());
            int amount = random.nextInt(1, 50);
            try {
                models.inScope(() -> models.database()
                        .transaction(TransactionOptions.defaults().retries(5), () -> {
                            Transfer transfer = new Transfer();
                            transfer.id = id;
                            transfer.amount = amount;
                            transfer.source.set(change(models, accounts.get(source), -amount, thread % 2 == 0));
                            transfer.target.set(change(models, target, amount, thread % 2 == 0));
                            models.save(transfer);
                        }));
                acknowledged.add(id);
                byThread.incrementAndGet(thread);
            } catch (CommitOutcomeUnknownException e) {
                inDoubt.add(id);
            } catch (DataAccessException | TransactionException refused) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            }
        }
    }

    private static Account change(ModelManager models, long id, int amount, boolean locking) {
        Account account = locking
                ? DataAccessUtils.requiredSingleResult(models.query(Account.class)
                        .where("id")
                        .is(id)
                        .forUpdate()
                        .list())
                : models.get(Account.class, id);
        account.balance += amount;
        return models.save(account);
    }
}
