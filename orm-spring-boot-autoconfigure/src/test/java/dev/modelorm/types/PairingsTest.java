package dev.modelorm.types;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.internal.support.WarmHandle;
import dev.modelorm.query.Query;
import dev.modelorm.types.Cells.Cell;
import dev.modelorm.types.Cells.Field;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;
import org.springframework.util.ObjectUtils;
import org.springframework.util.StringUtils;

/** Each column type of an engine against each Java type. {@code -Dpairings.seed} draws other values. */
class PairingsTest extends EngineTest {

    private static final long SEED = Long.getLong("pairings.seed", 20_250_430);
    private static final String LABELS = "('low', 'medium', 'high')";

    /** A column's declaration, and the first cell of its row in the manual. */
    private record Declared(String heading, String type) {}

    private final List<String> faults = new ArrayList<>();

    private List<Declared> columns() {
        boolean mysql = engine.isMysqlFamily();
        Map<String, List<String>> types = new LinkedHashMap<>();
        types.put("boolean", List.of("boolean"));
        types.put(
                "integers",
                mysql
                        ? List.of("smallint", "int", "bigint", "bigint unsigned", "mediumint unsigned")
                        : List.of("smallint", "int", "bigint"));
        types.put(
                "decimal",
                mysql
                        ? List.of("decimal(12,2)", "decimal(40,20)")
                        : List.of("decimal(12,2)", "decimal(40,20)", "numeric"));
        types.put("floats", mysql ? List.of("float", "double", "double(8,2)") : List.of("real", "double precision"));
        types.put("text", List.of("varchar(40)", "char(36)", "char(32)", "text"));
        types.put("binary", mysql ? List.of("blob", "binary(16)") : List.of("{bytes}"));
        types.put("date", List.of("date"));
        types.put("time", List.of("time(0)", "time(6)"));
        types.put(
                "timestamp",
                mysql
                        ? List.of("datetime", "datetime(6)", "timestamp(3) null")
                        : List.of(
                                "timestamp(0)",
                                "timestamp(6)",
                                engine == TestEngine.SQLITE ? "timestamptz" : "timestamp(6) with time zone"));
        types.put("json", engine == TestEngine.POSTGRESQL ? List.of("json", "jsonb") : List.of("json"));
        if (mysql) {
            types.put("enum", List.of("enum" + LABELS));
            types.put("set", List.of("set" + LABELS));
            types.put("bit", List.of("bit(1)", "bit(8)", "bit(64)"));
            types.put("year", List.of("year"));
        }
        if (engine.hasArrays()) {
            types.put("uuid", List.of("uuid"));
            types.put("enum", List.of(engine == TestEngine.H2 ? "enum" + LABELS : "cell_level"));
            types.put("interval", List.of(engine == TestEngine.H2 ? "interval day(9) to second" : "interval"));
            types.put("timetz", List.of("time(6) with time zone"));
            types.put("arrays", List.of("varchar(9) array"));
            types.put("", List.of("int array", engine == TestEngine.H2 ? "interval year to month" : "cell_level[]"));
        }
        if (engine == TestEngine.POSTGRESQL) {
            types.put("money", List.of("money"));
            types.put("citext", List.of("citext"));
            types.put(
                    "any other",
                    List.of("inet", "int4range", "tsvector", "point", "bit(8)", "cell_amount", "numeric(6,-2)"));
        }
        if (engine == TestEngine.SQLITE) {
            types.put("", List.of("", "string", "uuid", "datetime"));
        }
        return types.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream().map(type -> new Declared(entry.getKey(), type)))
                .toList();
    }

    @Test
    void eachPairingRoundTripsOrIsRefusedAndTheManualSaysWhich() throws IOException {
        if (engine == TestEngine.POSTGRESQL) {
            sql("create extension if not exists citext");
            sql("create type cell_level as enum" + LABELS);
            sql("create domain cell_amount as numeric(8,1)");
            afterwards(() -> sql("drop type cell_level, cell_amount"));
        }
        dropAfterwards("cell");
        Map<String, Set<String>> working = new LinkedHashMap<>();
        for (Declared column : columns()) {
            database.execute("drop table if exists cell");
            database.execute(engine.spell("create table cell(id {id}, val " + column.type() + ")"));
            for (Field field : Cells.all(new Random(SEED))) {
                try {
                    if (check(field, column)) {
                        working.computeIfAbsent(column.heading(), unused -> new HashSet<>())
                                .add(field.name());
                    }
                } catch (RuntimeException | AssertionError e) {
                    faults.add(field.name() + " in " + column.type() + ": "
                            + String.valueOf(e.getMessage()).replaceAll("\\s+", " "));
                }
            }
        }

        assertThat(faults).as("with the seed " + SEED).isEmpty();
        working.remove("");
        compareWithManual(working);
    }

    /** Tells whether any value was stored. */
    private boolean check(Field field, Declared column) {
        List<Cell> saved = new ArrayList<>();
        try {
            for (Object value : field.values()) {
                save(field, value, column).ifPresent(saved::add);
            }
            if (!saved.isEmpty()) {
                // A tie and a null, which a keyset has to get past.
                saved.add(save(field, saved.get(0).get("val"), column).orElseThrow());
                Cell empty = models.save(BeanUtils.instantiateClass(field.model()));
                saved.forEach(cell -> loadsAndIsFound(field, cell));
                scrollsInTheOrderOfConditions(field, saved, empty);
                loadsAlikeThroughTheComposedReader(field, saved);
            }
        } finally {
            if (!saved.isEmpty()) {
                sql("delete from cell");
            }
        }
        return !saved.isEmpty();
    }

    private Optional<Cell> save(Field field, Object value, Declared column) {
        Cell cell = BeanUtils.instantiateClass(field.model());
        cell.set("val", value);
        try {
            models.save(cell);
        } catch (DataAccessException refusal) {
            if (refusal.getCause() == null || !isJudgedByServer(column)) {
                assertThat(refusal)
                        .as("refusal of " + show(value))
                        .hasNoCause()
                        .hasMessageMatching("(?is).*\\.val does not fit the column 'val'"
                                + (column.type().isEmpty() ? "" : " of type \\S.*") + ": .*(; |expected ).+");
            }
            return Optional.empty();
        }
        assertThat(isRoundingOf(cell.get("val"), value))
                .as(show(value) + " became " + show(cell.get("val")))
                .isTrue();
        return Optional.of(cell);
    }

    /** Only the server knows which text its own types take. MariaDB's json is text with a check. */
    private boolean isJudgedByServer(Declared column) {
        return List.of("any other", "timetz", "money").contains(column.heading())
                || column.type().startsWith("interval")
                || (column.type().equals("json") && engine.isMariadb());
    }

    /** A column may drop digits and respell text, and nothing else. */
    private static boolean isRoundingOf(Object kept, Object given) {
        if (given instanceof Float || given instanceof Double || given instanceof BigDecimal) {
            double before = ((Number) given).doubleValue();
            return same(kept, given)
                    || Math.abs(((Number) kept).doubleValue() - before) <= Math.max(50, Math.abs(before) * 1e-6);
        }
        boolean mayBeCut =
                given instanceof TemporalAccessor || given instanceof TemporalAmount || given instanceof Date;
        return same(kept, given)
                || (mayBeCut && !(given instanceof LocalDate || given instanceof Year || given instanceof YearMonth))
                || given instanceof String
                || given instanceof byte[]
                || given instanceof List;
    }

    private void loadsAndIsFound(Field field, Cell cell) {
        Object value = cell.get("val");
        Query<? extends Cell> own = models.query(field.model()).where("id").is(cell.id);
        Object loaded = own.where("val")
                .is(value)
                .one()
                .orElseThrow(() -> new AssertionError(show(value) + " is not found"))
                .get("val");
        assertThat(same(loaded, value))
                .as(show(value) + " loads as " + show(loaded))
                .isTrue();
        assertThat(own.where("val").isNot(value).exists())
                .as(show(value) + " is not itself")
                .isFalse();
    }

    /** A table that has given many rows is read, and its models are filled, by composed method handles. */
    private void loadsAlikeThroughTheComposedReader(Field field, List<Cell> saved) {
        Query<? extends Cell> all = models.query(field.model()).orderBy("id");
        for (int rows = 0; rows <= WarmHandle.USES_BEFORE_BUILDING; ) {
            rows += all.list().size();
        }
        List<? extends Cell> loaded = all.list();
        for (int i = 0; i < saved.size(); i++) {
            Object value = saved.get(i).get("val");
            assertThat(same(loaded.get(i).get("val"), value))
                    .as(show(value) + " later loads as " + show(loaded.get(i).get("val")))
                    .isTrue();
        }
        assertThat(loaded.get(saved.size()).get("val")).isNull();
    }

    private void scrollsInTheOrderOfConditions(Field field, List<Cell> saved, Cell empty) {
        Query<? extends Cell> all = models.query(field.model());
        List<Long> ids = saved.stream().map(cell -> cell.id).toList();
        assertThat(ids(all.where("val")
                        .in(saved.stream().map(cell -> cell.get("val")).toList())
                        .list()))
                .as("in")
                .containsExactlyInAnyOrderElementsOf(ids);
        assertThat(ids(all.where("val").isNull().list())).as("isNull").containsExactly(empty.id);
        List<Long> order = ids(all.orderBy("val").orderBy("id").list());
        assertThat(scrolled(all.orderBy("val"), order.size())).as("keyset").isEqualTo(order);
        assertThat(scrolled(all.orderByDesc("val"), order.size()))
                .as("keyset down")
                .containsExactlyInAnyOrderElementsOf(order);
        Cell first = saved.get(0);
        Query<? extends Cell> sorted = all.orderBy("val").orderBy("id");
        List<Long> pieced = Stream.of(
                        sorted.where("val").lessThan(first.get("val")),
                        sorted.where("val").atLeast(first.get("val")))
                .flatMap(part -> ids(part.list()).stream())
                .toList();
        assertThat(pieced)
                .as("lessThan, then atLeast")
                .isEqualTo(order.stream().filter(ids::contains).toList());
    }

    private static List<Long> scrolled(Query<? extends Cell> query, int rows) {
        List<Long> seen = new ArrayList<>();
        for (ScrollPosition at = ScrollPosition.keyset(); at != null && seen.size() <= rows; ) {
            Window<? extends Cell> window = query.limit(2).scroll(at);
            seen.addAll(ids(window.getContent()));
            at = window.hasNext() ? window.positionAt(window.size() - 1) : null;
        }
        return seen;
    }

    private void compareWithManual(Map<String, Set<String>> working) throws IOException {
        String page = Files.readString(Path.of("..", "docs", "types.md"));
        Set<String> tested =
                Cells.all(new Random(SEED)).stream().map(Field::name).collect(Collectors.toSet());
        working.forEach((heading, fields) -> {
            Matcher row = Pattern.compile("(?m)^\\| `?" + heading + "`?[ ,][^|]*\\|([^|]*)\\|")
                    .matcher(page.substring(page.indexOf("## Columns and their fields")));
            assertThat(row.find()).as("a row for " + heading).isTrue();
            List<String> promised = Pattern.compile("`([^`]+)`")
                    .matcher(row.group(1))
                    .results()
                    .map(name -> name.group(1))
                    .toList();
            assertThat(tested).containsAll(promised);
            assertThat(fields).as("fields that work on " + heading).containsAll(promised);
            assertThat(promised).isNotEmpty();
        });
    }

    private static List<Long> ids(List<? extends Cell> cells) {
        return cells.stream().map(cell -> cell.id).toList();
    }

    private static boolean same(Object one, Object other) {
        return one instanceof BigDecimal decimal
                ? decimal.compareTo((BigDecimal) other) == 0
                : Objects.deepEquals(one, other);
    }

    private static String show(Object value) {
        return StringUtils.truncate(ObjectUtils.nullSafeToString(value), 50);
    }
}
