package dev.modelorm.benchmark.harness;

import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.data.Relay;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The command line: options of the form {@code --name=value}. */
public final class Arguments {

    public static final String USAGE = """
            --suites=workloads,http,growth,heap,startup
            --engines=h2,postgresql,mariadb,sqlite
            --contenders=jdbc,jdbc-client,hibernate,spring-data-jpa,spring-data-jdbc,jdbi,jooq,mybatis,ebean,model-orm
            --workloads=find,range,derived,list,album,graph,lazy-graph,insert-one,insert,update
            --stacks=jdbc-client,jpa,model-orm --routes=detail,list,update --connections=8,64
            --operations=list,lazy-loop,save-all,saves-in-scope,saves-in-transaction
            --applications=jdbc,spring-data-jdbc,spring-data-jdbc-full,jpa,model-orm,model-orm-200
            --forks=N --warmups=N --warmup-ms=N --iterations=N --iteration-ms=N --starts=N
            --latency-ms=N  added to each round trip to a server, for workloads and http
            --jdk=HOME    runs the web applications of http
            --virtual-threads  for those applications
            --jvm=FLAG    for each measured JVM; may be repeated; {name} stands for what is measured
            --chart=FILE  writes the workloads' ratios as SVG
            --verbose     shows the output of JMH and of the measured JVMs
            --help""";

    private final Map<String, List<String>> values = new HashMap<>();

    public Arguments(String... arguments) {
        Set<String> known = Pattern.compile("--[\\w-]+")
                .matcher(USAGE)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
        for (String argument : arguments) {
            String[] parts = argument.split("=", 2);
            if (!known.contains(parts[0]) || USAGE.contains(parts[0] + "=") != (parts.length == 2)) {
                throw new IllegalArgumentException("Cannot read " + argument + ". The options are:\n" + USAGE);
            }
            values.computeIfAbsent(parts[0].substring(2), name -> new ArrayList<>())
                    .add(parts.length == 2 ? parts[1] : "");
        }
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    /** The last value given for the option. */
    public Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name)).map(given -> given.get(given.size() - 1));
    }

    public int number(String name, int otherwise) {
        return text(name).map(Integer::parseInt).orElse(otherwise);
    }

    /** The milliseconds to add to each round trip. */
    public int latency() {
        int millis = number("latency-ms", 0);
        if (millis < 0) {
            throw new IllegalArgumentException("--latency-ms takes 0 or more");
        }
        return millis;
    }

    /** A relay to the engine's server, or null if no latency is asked for. */
    public Relay relay(Engine engine) throws IOException {
        return latency() == 0 ? null : new Relay(engine, latency());
    }

    /** The engine's name for a title, with the latency that was added. */
    public String label(Engine engine) {
        return engine.label + (latency() == 0 ? "" : " + " + latency() + " ms");
    }

    /** The constants that the option lists, or all of them. */
    public <E extends Enum<E>> List<E> choices(String name, Class<E> type) {
        Map<String, E> constants = new LinkedHashMap<>();
        EnumSet.allOf(type).forEach(constant -> constants.put(spelling(constant), constant));
        List<String> chosen = text(name).map(list -> List.of(list.split(","))).orElse(List.copyOf(constants.keySet()));
        if (!constants.keySet().containsAll(chosen)) {
            throw new IllegalArgumentException("--" + name + " takes " + String.join(",", constants.keySet()));
        }
        return chosen.stream().distinct().map(constants::get).toList();
    }

    /** The chosen engines, without those whose server is not named. */
    public List<Engine> engines(List<Engine> otherwise) {
        List<Engine> engines = new ArrayList<>();
        for (Engine engine : has("engines") ? choices("engines", Engine.class) : otherwise) {
            if (engine.isAvailable()) {
                engines.add(engine);
            } else {
                System.err.println("Skipping " + engine.label + ": " + engine.variable + " is not set.");
            }
        }
        return engines;
    }

    public List<String> jvmFlags(String measured) {
        return values.getOrDefault("jvm", List.of()).stream()
                .map(flag -> flag.replace("{name}", measured))
                .toList();
    }

    /** How a constant is written on the command line. */
    public static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
