package dev.modelorm.cluster;

import java.nio.file.Files;
import java.nio.file.Path;

/** One PostgreSQL server: a primary, or a streaming replica of one. */
final class Postgres {

    final int port = Servers.freePort();
    private final Servers servers;
    private final String data;
    private Process process;

    Postgres(Servers servers, Postgres primary) throws Exception {
        this.servers = servers;
        this.data = servers.folder.resolve("data" + port).toString();
        if (primary == null) {
            servers.run(
                    Servers.program("initdb"), "--no-sync", "--auth=trust", "--username=postgres", "--pgdata=" + data);
        } else {
            servers.run(
                    Servers.program("pg_basebackup"),
                    "--host=127.0.0.1",
                    "--port=" + primary.port,
                    "--username=postgres",
                    "--write-recovery-conf",
                    "--checkpoint=fast",
                    "--no-sync",
                    "--pgdata=" + data);
        }
        start();
    }

    String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres";
    }

    void start() throws Exception {
        // The killed server's processes may not have been reaped yet, which its lock file would take for life.
        Files.deleteIfExists(Path.of(data, "postmaster.pid"));
        process = servers.start(
                Servers.program("postgres"),
                "-D",
                data,
                "-h",
                "127.0.0.1",
                "-p",
                String.valueOf(port),
                "-k",
                "",
                "-c",
                "shared_buffers=16MB",
                "-c",
                "deadlock_timeout=20ms",
                "-c",
                "dynamic_shared_memory_type=mmap",
                "-c",
                "recovery_init_sync_method=syncfs");
        servers.awaitAnswer(process, url(), "select 1");
    }

    void kill() {
        Servers.kill(process);
    }
}
