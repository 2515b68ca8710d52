package dev.modelorm.internal.boot.settings;

import dev.modelorm.internal.support.Names;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.CommandLinePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.StringUtils;

/** Gathers everything under {@code orm} from all sources, in any spelling, and refuses keys that mean nothing. */
public final class SettingsReader {

    private static final ConfigurationPropertyName ROOT = ConfigurationPropertyName.of("orm");
    private static final List<String> GENERAL = List.of(
            "schema",
            "request-scope",
            "query-cache.enabled",
            "query-cache.max-rows",
            "slow-query",
            "repeated-query",
            "embedded.enabled",
            "embedded.except",
            "command");

    /** Optional features bind these themselves. */
    private static final List<String> FEATURES = List.of("web", "settings");

    final Map<String, ConnectionSettings> servers = new LinkedHashMap<>();
    final Map<String, ConnectionSettings> databases = new LinkedHashMap<>();
    final Map<String, Setting> general = new HashMap<>();
    private final Environment environment;

    /** A test whose databases are replaced need not know their passwords. */
    private final boolean lenient;

    /** One key in one source. An environment variable is cut at every underscore, and has lost its letter case. */
    private record Entry(ConfigurationProperty property, Object source, boolean variable) {

        String origin() {
            return String.valueOf(property.getOrigin());
        }
    }

    SettingsReader(Environment environment) {
        this.environment = environment;
        this.lenient = "true".equalsIgnoreCase(environment.getProperty("orm.embedded.enabled"));
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            if (source instanceof IterableConfigurationPropertySource listed) {
                boolean variables = source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource;
                listed.stream()
                        .filter(ROOT::isAncestorOf)
                        .map(listed::getConfigurationProperty)
                        .filter(Objects::nonNull)
                        .forEach(property -> read(new Entry(property, source, variables)));
            }
        }
    }

    private void read(Entry entry) {
        ConfigurationPropertyName name = entry.property().getName();
        List<String> path = IntStream.range(1, name.getNumberOfElements())
                .mapToObj(i -> name.getElement(i, Form.ORIGINAL))
                .toList();
        String first = Names.uniform(path.get(0));
        if (first.equals("servers")) {
            readSection(entry, path.subList(1, path.size()), servers, "server");
            return;
        }
        if (first.equals("databases")) {
            readSection(entry, path.subList(1, path.size()), databases, "database-name");
            return;
        }
        Optional<String> key = match(path, GENERAL);
        if (key.filter("command"::equals).isPresent()
                && !(((ConfigurationPropertySource) entry.source()).getUnderlyingSource()
                        instanceof CommandLinePropertySource<?>)) {
            throw setting(entry)
                    .invalid(
                            "would make every start a command",
                            "Remove it, and pass --orm.command on the command line.");
        }
        if (key.isPresent()) {
            general.computeIfAbsent(key.get(), unused -> setting(entry));
        } else if (!FEATURES.contains(first) && !entry.variable()) {
            throw unknown(
                    entry,
                    path,
                    Stream.of(List.of("servers", "databases"), GENERAL, FEATURES)
                            .flatMap(List::stream)
                            .toList());
        }
    }

    /** The shorthand is the key that a section stands for when it is given as plain text. */
    private void readSection(
            Entry entry, List<String> path, Map<String, ConnectionSettings> sections, String shorthand) {
        if (path.isEmpty()) {
            if (!setting(entry).trimmed().isEmpty()) {
                throw setting(entry).invalid("is plain text", "List its entries by name, such as 'default:'.");
            }
            return;
        }
        int nameEnd = !entry.variable()
                ? 1
                : IntStream.range(1, path.size())
                        .filter(i -> isKey(path.subList(i, path.size())))
                        .findFirst()
                        .orElse(1);
        String name = String.join("-", path.subList(0, nameEnd));
        ConnectionSettings section =
                sections.computeIfAbsent(Names.uniform(name), unused -> new ConnectionSettings(name));
        if (!entry.variable()) {
            section.name = name;
        }
        put(entry, section, path.subList(nameEnd, path.size()), shorthand);
    }

    private static boolean isKey(List<String> path) {
        return match(path, ConnectionSettings.KEYS).isPresent()
                || List.of("options", "pool", "replicas").contains(Names.uniform(path.get(0)));
    }

    private void put(Entry entry, ConnectionSettings section, List<String> path, String shorthand) {
        String first = path.isEmpty() ? "" : Names.uniform(path.get(0));
        List<String> rest = path.isEmpty() ? path : path.subList(1, path.size());
        if (first.equals("replicas")) {
            putReplica(entry, section, rest);
        } else if (!first.equals("options") && !first.equals("pool")) {
            String key = path.isEmpty()
                    ? shorthand
                    : match(path, ConnectionSettings.KEYS)
                            .orElseThrow(() -> unknown(
                                    entry,
                                    path,
                                    Stream.concat(
                                                    ConnectionSettings.KEYS.stream(),
                                                    Stream.of("options", "pool", "replicas"))
                                            .toList()));
            section.values.computeIfAbsent(key, unused -> setting(entry));
        } else if (rest.isEmpty()) {
            if (!setting(entry).trimmed().isEmpty()) {
                throw setting(entry).invalid("is plain text", "List its properties under it, each with its own key.");
            }
        } else if (first.equals("options")) {
            putOption(entry, section, rest);
        } else if (rest.size() > 1 && Names.uniform(rest.get(0)).equals("datasourceproperties")) {
            putOption(entry, section, rest.subList(1, rest.size()));
        } else {
            String key = match(rest, PoolKeys.ALL).orElseThrow(() -> unknown(entry, rest, PoolKeys.ALL));
            section.pool.computeIfAbsent(key, unused -> setting(entry));
        }
    }

    /** Drivers mind letter case, so a variable takes the spelling of the key that it overrides. */
    private void putOption(Entry entry, ConnectionSettings section, List<String> path) {
        String key = String.join(entry.variable() ? "_" : ".", path);
        Setting winner = match(path, List.copyOf(section.options.keySet()))
                .map(section.options::remove)
                .orElseGet(() -> setting(entry));
        section.options.put(key, winner);
    }

    private void putReplica(Entry entry, ConnectionSettings section, List<String> path) {
        if (section.replicaSource != null && section.replicaSource != entry.source()) {
            return;
        }
        section.replicaSource = entry.source();
        if (!path.isEmpty()) {
            put(
                    entry,
                    section.replicas.computeIfAbsent(path.get(0), ConnectionSettings::new),
                    path.subList(1, path.size()),
                    "server");
            return;
        }
        Setting list = setting(entry);
        for (String server : StringUtils.tokenizeToStringArray(list.text(), ",")) {
            section.replicas
                    .computeIfAbsent(server, ConnectionSettings::new)
                    .values
                    .put("server", new Setting(list.key(), server, list.origin()));
        }
    }

    private Setting setting(Entry entry) {
        String key = entry.property().getName().toString();
        try {
            String text = String.valueOf(entry.property().getValue());
            return new Setting(
                    key,
                    lenient ? environment.resolvePlaceholders(text) : environment.resolveRequiredPlaceholders(text),
                    entry.origin());
        } catch (IllegalArgumentException e) {
            // Spring's message quotes the whole value.
            Matcher name = Pattern.compile("placeholder '([A-Z][A-Z\\d_]*|[a-z][\\w-]*\\.[\\w.-]+)'")
                    .matcher(String.valueOf(e.getMessage()));
            throw new Setting(key, "", entry.origin())
                    .invalid(
                            "has a placeholder" + (name.find() ? ", ${" + name.group(1) + "}," : "")
                                    + " that nothing sets",
                            "Set it, give it a default as in ${NAME:default}, or escape it with a backslash.");
        }
    }

    private static Optional<String> match(List<String> path, List<String> keys) {
        String wanted = Names.uniform(String.join("", path)).replace(".", "");
        return keys.stream()
                .filter(key -> Names.uniform(key).replace(".", "").equals(wanted))
                .findFirst();
    }

    private static InvalidSettingException unknown(Entry entry, List<String> path, List<String> keys) {
        String wrong = Names.nearest(path.get(0), keys).isPresent() ? path.get(0) : String.join("-", path);
        return new Setting(entry.property().getName().toString(), "", entry.origin())
                .invalid("is not a known setting", Names.suggestion(wrong, keys) + " Correct the key, or remove it.");
    }
}
