package dev.modelorm.cluster;

import dev.modelorm.harness.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Three MariaDB nodes in one Galera cluster. */
final class Galera {

    private final Servers servers;
    private final int[] ports =
            IntStream.generate(Servers::freePort).distinct().limit(12).toArray();
    private final Process[] nodes = new Process[3];

    Galera(Servers servers) throws Exception {
        this.servers = servers;
        for (int node = 0; node < nodes.length; node++) {
            servers.run(
                    Servers.program("mariadb-install-db"),
                    "--no-defaults",
                    "--datadir=" + data(node),
                    "--auth-root-authentication-method=normal",
                    "--innodb-log-file-size=8M");
            start(node, node == 0);
        }
    }

    String url(int node) {
        return "jdbc:mariadb://127.0.0.1:" + ports[node] + "/test?user=root";
    }

    void start(int node, boolean first) throws Exception {
        Path provider = Needs.present(
                Optional.of(Path.of("/usr/lib/galera/libgalera_smm.so")).filter(Files::exists), "Galera 4");
        String members = IntStream.range(0, nodes.length)
                .mapToObj(member -> "127.0.0.1:" + ports[3 + member])
                .collect(Collectors.joining(","));
        nodes[node] = servers.start(
                Servers.program("mariadbd"),
                "--no-defaults",
                "--datadir=" + data(node),
                "--port=" + ports[node],
                "--bind-address=127.0.0.1",
                "--socket=" + data(node) + ".sock",
                "--innodb-log-file-size=8M",
                "--innodb-buffer-pool-size=32M",
                "--binlog-format=ROW",
                "--innodb-autoinc-lock-mode=2",
                "--wsrep-on=ON",
                "--wsrep-provider=" + provider,
                "--wsrep-cluster-address=gcomm://" + (first ? "" : members),
                "--wsrep-node-name=node" + node,
                "--wsrep-node-address=127.0.0.1:" + ports[3 + node],
                "--wsrep-sst-method=rsync",
                "--wsrep-sst-receive-address=127.0.0.1:" + ports[6 + node],
                "--wsrep-provider-options=gmcast.listen_addr=tcp://127.0.0.1:" + ports[3 + node]
                        + ";ist.recv_addr=127.0.0.1:" + ports[9 + node]
                        + ";gcache.size=16M;evs.suspect_timeout=PT3S");
        servers.awaitAnswer(nodes[node], url(node), "create table if not exists ready (id int primary key)");
    }

    void kill(int node) {
        Servers.kill(nodes[node]);
    }

    private String data(int node) {
        return servers.folder.resolve("node" + node).toString();
    }
}
