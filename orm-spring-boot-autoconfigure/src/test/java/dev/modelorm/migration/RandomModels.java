package dev.modelorm.migration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.util.StringUtils;

/** A few random models with two rows each, and a random history of changes that lose nothing. */
final class RandomModels {

    static final int VERSIONS = 3;

    /** What one version looks like: its source, and for each value that must be there, the query and its two answers. */
    record Snapshot(String source, List<String> inserts, Map<String, List<String>> expected) {}

    private enum Kind {
        TEXT,
        WHOLE,
        DECIMAL,
        DATE,
        PART,
        TAGS,
        REF,
        LINK
    }

    private static final class Slot {
        Kind kind;
        String name;
        String former = "";
        int size;
        int scale;
        boolean required;
        boolean indexed;
        Shape target;
        List<String> values = List.of("null", "null");
    }

    private static final class Shape {
        String name;
        String former = "";
        boolean longKey;
        final List<Slot> members = new ArrayList<>();
    }

    private final Random random;
    private final long seed;
    private final List<Shape> entities = new ArrayList<>();
    private final List<Shape> filled = new ArrayList<>();
    private int names;

    RandomModels(long seed) {
        this.seed = seed;
        this.random = new Random(seed * 7919);
    }

    List<Snapshot> history() {
        for (int i = 0; i < 3; i++) {
            Shape entity = addShape();
            filled.add(entity);
            IntStream.range(0, 5).forEach(unused -> fill(addSlot(entity)));
        }
        List<Snapshot> history = new ArrayList<>(List.of(snapshot(0)));
        for (int version = 1; version < VERSIONS; version++) {
            for (Shape entity : List.copyOf(entities)) {
                change(entity);
            }
            if (random.nextBoolean()) {
                addSlot(addShape());
            }
            history.add(snapshot(version));
        }
        return history;
    }

    private Shape addShape() {
        Shape entity = new Shape();
        entity.name = newTable();
        entity.longKey = random.nextBoolean();
        entities.add(entity);
        return entity;
    }

    private String newTable() {
        return "r" + seed + "t" + names++;
    }

    private Slot addSlot(Shape entity) {
        Slot member = new Slot();
        member.kind = Kind.values()[random.nextInt(Kind.values().length)];
        member.name = "f" + names++;
        member.size = member.kind == Kind.WHOLE ? random.nextInt(3) : 8 + random.nextInt(4);
        member.scale = 2;
        member.target = entities.get(random.nextInt(entities.size()));
        if (member.kind == Kind.LINK
                && (member.target.equals(entity)
                        || isLinked(entity, member.target)
                        || isLinked(member.target, entity))) {
            member.kind = Kind.REF;
        }
        entity.members.add(member);
        return member;
    }

    private static boolean isLinked(Shape one, Shape other) {
        return one.members.stream().anyMatch(member -> member.kind == Kind.LINK && member.target.equals(other));
    }

    private void fill(Slot member) {
        Supplier<String> value = () -> switch (member.kind) {
            case TEXT, PART, TAGS ->
                List.of("007", "żółć", " a%", "1e3", "NULL?").get(random.nextInt(5));
            case WHOLE ->
                String.valueOf(List.of(32767L, -2147483648L, Long.MAX_VALUE).get(random.nextInt(member.size + 1)));
            case DECIMAL -> (random.nextInt(1_999_998) - 999_999) + ".37";
            case DATE -> "2024-02-2" + random.nextInt(10);
            case REF, LINK -> "1";
        };
        boolean complete = random.nextBoolean() || member.kind == Kind.TAGS || member.kind == Kind.LINK;
        member.values = List.of(value.get(), complete ? value.get() : "null");
        member.required = complete && random.nextBoolean();
    }

    private void change(Shape entity) {
        entity.former = "";
        if (random.nextInt(3) == 0) {
            entity.former = entity.name;
            entity.name = newTable();
        }
        entity.longKey |= random.nextInt(3) == 0;
        Slot freed = null;
        for (Slot member : entity.members) {
            member.former = "";
            if (random.nextInt(3) == 0 && member.kind != Kind.LINK) {
                member.former = member.name;
                member.name = freed != null && freed.kind == member.kind ? freed.former : "f" + names++;
                freed = member;
            }
            if (random.nextBoolean()) {
                int more = random.nextInt(3);
                member.size = member.kind == Kind.WHOLE ? Math.min(2, member.size + more) : member.size + more;
                member.scale += random.nextInt(more + 1);
            }
            member.required =
                    random.nextInt(3) == 0 ? !member.required && !member.values.contains("null") : member.required;
            member.indexed |= random.nextInt(5) == 0 && member.kind != Kind.TAGS && member.kind != Kind.LINK;
        }
        Slot added = addSlot(entity);
        if (added.kind == Kind.WHOLE && filled.contains(entity)) {
            added.required = true;
            added.values = List.of("4", "4");
        }
    }

    private Snapshot snapshot(int version) {
        StringBuilder source =
                new StringBuilder("public interface S" + seed + "V" + version + " {\nrecord Part(String text) {}\n");
        List<String> inserts = new ArrayList<>();
        Map<String, List<String>> expected = new LinkedHashMap<>();
        for (Shape entity : entities) {
            source.append(renamed(entity.former));
            entity.members.stream()
                    .filter(member -> member.indexed)
                    .forEach(member -> source.append("@Index(properties = \"" + member.name + "\") "));
            source.append("@SuppressWarnings(\"serial\") class " + StringUtils.capitalize(entity.name)
                    + " extends Model {\n" + (entity.longKey ? "Long" : "Integer") + " id;\n");
            entity.members.forEach(member -> source.append(renamed(member.former) + declaration(member) + "\n"));
            source.append("}\n");
            if (filled.contains(entity)) {
                describeRows(entity, inserts, expected);
            }
        }
        return new Snapshot(source + "}\n", inserts, expected);
    }

    private static void describeRows(Shape entity, List<String> inserts, Map<String, List<String>> expected) {
        List<Slot> plain = entity.members.stream()
                .filter(member -> member.kind != Kind.TAGS && member.kind != Kind.LINK)
                .toList();
        for (int row : List.of(0, 1)) {
            inserts.add("insert into " + entity.name + " (id"
                    + plain.stream().map(member -> ", " + column(member)).collect(Collectors.joining()) + ") values ("
                    + (row + 1)
                    + plain.stream()
                            .map(member -> ", " + literal(member.values.get(row)))
                            .collect(Collectors.joining()) + ")");
        }
        plain.forEach(member ->
                expected.put("select " + column(member) + " from " + entity.name + " order by id", member.values));
        for (Slot member : entity.members) {
            if (!plain.contains(member) && !member.values.contains("null")) {
                String table = entity.name + "_" + (member.kind == Kind.TAGS ? member.name : member.target.name);
                String column = member.kind == Kind.TAGS ? member.name : member.target.name + "_id";
                inserts.add("insert into " + table + " (" + entity.name + "_id, " + column + ") values (1, "
                        + literal(member.values.get(0)) + "), (2, " + literal(member.values.get(1)) + ")");
                expected.put("select " + column + " from " + table + " order by " + entity.name + "_id", member.values);
            }
        }
    }

    private static String declaration(Slot member) {
        String target = StringUtils.capitalize(member.target.name);
        String required = member.required ? "@NotNull " : "";
        return switch (member.kind) {
            case TEXT -> required + "@Column(length = " + member.size + ") String " + member.name + ";";
            case WHOLE ->
                required
                        + List.of("Short ", "Integer ", "Long ").get(member.size)
                        + member.name
                        + List.of(" = 4;", " = 4;", " = 4L;").get(member.size);
            case DECIMAL ->
                required + "@Column(precision = " + member.size + ", scale = " + member.scale
                        + ") java.math.BigDecimal " + member.name + ";";
            case DATE -> required + "java.time.LocalDate " + member.name + ";";
            case PART -> "@Embedded Part " + member.name + ";";
            case TAGS -> "@Values @Column(length = " + member.size + ") java.util.Set<String> " + member.name + ";";
            case REF -> required + "final Ref<" + target + "> " + member.name + " = Ref.empty();";
            case LINK -> "@ManyToMany java.util.List<" + target + "> " + member.name + ";";
        };
    }

    private static String column(Slot member) {
        return member.name + (member.kind == Kind.REF ? "_id" : member.kind == Kind.PART ? "_text" : "");
    }

    private static String literal(String value) {
        return value.equals("null") ? value : "'" + value + "'";
    }

    private static String renamed(String former) {
        return former.isEmpty() ? "" : "@RenamedFrom(\"" + former + "\") ";
    }
}
