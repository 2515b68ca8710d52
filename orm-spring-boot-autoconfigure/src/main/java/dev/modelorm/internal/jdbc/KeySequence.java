package dev.modelorm.internal.jdbc;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.dialect.Sequences;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.internal.mapping.SqlName;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.model.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;

/** The sequence of one key in one database, and the keys that were drawn from it and are not used yet. Thread-safe. */
public final class KeySequence {

    private static final int MOST_PER_QUERY = 500;

    private record Block(AtomicLong next, long last) {}

    private final ModelTable table;
    private final Sequences engine;
    private final Sequences.Info info;
    private final int blockSize;
    private final Queue<Block> blocks = new ConcurrentLinkedQueue<>();

    /** Reads the catalog, and refuses a sequence whose blocks would overlap. */
    public KeySequence(ModelTable table, Attribute key) {
        Sequence mark = key.mark(Sequence.class).orElseThrow();
        TableName name = nameOf(mark, table.database().conventions());
        this.table = table;
        this.blockSize = mark.blockSize();
        this.engine = engineFor(key, table.database().dialect());
        this.info = table.database()
                .runner()
                .withConnection("Reading the sequence " + name, connection -> engine.find(connection, name))
                .orElseThrow(() -> new InvalidModelException(key + " needs the sequence '" + name
                        + "', which the database '" + table.database().name() + "' lacks. Create it with INCREMENT BY "
                        + blockSize + ", or correct the name."));
        if (blockSize > 1 && info.increment() < blockSize) {
            throw new InvalidModelException(key + " takes blocks of " + blockSize + " keys, and the sequence '" + name
                    + "' rises by " + info.increment()
                    + ", so they would overlap. Make the blockSize and the increment agree.");
        }
    }

    public static TableName nameOf(Sequence mark, Conventions conventions) {
        return conventions.table(new SqlName(mark.name(), true));
    }

    public static Sequences engineFor(Attribute key, Dialect dialect) {
        return dialect.sequences()
                .orElseThrow(() -> new InvalidModelException(key + " has a @Sequence, and " + dialect.name()
                        + " has no sequences. Remove it so that the table numbers its rows, or use @GeneratedBy."));
    }

    /** No lock is held while the database answers, so threads that find no key left each draw their own. */
    public List<Long> take(int count) {
        List<Long> keys = new ArrayList<>(count);
        while (keys.size() < count) {
            Block block = blocks.peek();
            if (block == null) {
                draw(Math.min(MOST_PER_QUERY, (count - keys.size() - 1) / blockSize + 1))
                        .forEach(own -> use(own, keys, count));
            } else if (!takeFrom(block, keys, count)) {
                blocks.remove(block);
            }
        }
        return keys;
    }

    private void use(Block own, List<Long> keys, int count) {
        if (takeFrom(own, keys, count)) {
            blocks.add(own);
        }
    }

    /** Adds keys from the block until there are {@code count}, and tells whether the block has any left. */
    private static boolean takeFrom(Block block, List<Long> keys, int count) {
        long wanted = (long) count - keys.size();
        long first = block.next().getAndAdd(wanted);
        LongStream.rangeClosed(first, Math.min(block.last(), first + wanted - 1))
                .forEach(keys::add);
        return first + wanted <= block.last();
    }

    /** Each value drawn is the last key of a block. The first block is cut off at the sequence's start. */
    private List<Block> draw(int values) {
        Fragment query = engine.next(info, values);
        return table
                .database()
                .runner()
                .query(Call.read(table, new Sql(query.sql(), new ArrayList<>(query.values()))), row -> row.getLong(1))
                .stream()
                .sorted()
                .map(last ->
                        new Block(new AtomicLong(Math.max(last - blockSize + 1, Math.min(last, info.start()))), last))
                .toList();
    }
}
