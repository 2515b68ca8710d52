package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.util.Assert;

/** Rows of plain values, to be read once in chunks. All but the first chunk wait in a private temporary file. */
final class Spool implements AutoCloseable {

    /** Wide rows make smaller chunks. */
    private static final long MOST_CHUNK_BYTES = 2_000_000;

    private final int chunk;
    private List<@Nullable Object[]> first = new ArrayList<>();
    private int width;
    private long firstBytes;
    private long waiting;
    private boolean closed;
    private @Nullable FileChannel file;
    private @Nullable DataOutputStream out;
    private @Nullable DataInputStream in;

    Spool(int chunk) {
        this.chunk = chunk;
    }

    void add(@Nullable Object[] row) {
        width = row.length;
        if (first.size() < chunk && firstBytes < MOST_CHUNK_BYTES) {
            first.add(row);
            firstBytes += PlainValues.weigh(row);
            return;
        }
        try {
            if (out == null) {
                file = FileChannel.open(
                        Files.createTempFile("model-orm", ".rows"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
                out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16));
            }
            for (Object value : row) {
                PlainValues.write(value, out);
            }
            waiting++;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    boolean hasNext() {
        boolean more = !first.isEmpty() || waiting > 0;
        Assert.state(!more || !closed, "The stream was closed before its end");
        return more;
    }

    List<@Nullable Object[]> next() {
        List<@Nullable Object[]> rows = first;
        first = new ArrayList<>();
        try {
            if (rows.isEmpty()) {
                readInto(rows);
            }
        } catch (IOException e) {
            throw failure(e);
        }
        if (waiting == 0) {
            close();
        }
        return rows;
    }

    private void readInto(List<@Nullable Object[]> rows) throws IOException {
        if (in == null) {
            requireNonNull(out).flush();
            in = new DataInputStream(new BufferedInputStream(
                    Channels.newInputStream(requireNonNull(file).position(0)), 1 << 16));
        }
        for (long bytes = 0; waiting > 0 && rows.size() < chunk && bytes < MOST_CHUNK_BYTES; waiting--) {
            @Nullable Object[] row = new Object[width];
            for (int i = 0; i < width; i++) {
                row[i] = PlainValues.read(in);
            }
            rows.add(row);
            bytes += PlainValues.weigh(row);
        }
    }

    @Override
    public void close() {
        closed = true;
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static DataAccessResourceFailureException failure(IOException cause) {
        return new DataAccessResourceFailureException(
                "A long stream needs a temporary file, which failed. Make room in java.io.tmpdir, or use scroll().",
                cause);
    }
}
