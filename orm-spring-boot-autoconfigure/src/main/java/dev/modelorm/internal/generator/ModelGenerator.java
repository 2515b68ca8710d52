package dev.modelorm.internal.generator;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.schema.Progress;
import dev.modelorm.internal.schema.StoredSchema;
import dev.modelorm.internal.schema.TableDesign;
import dev.modelorm.model.References;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.dao.UncategorizedDataAccessException;
import org.springframework.util.Assert;

/** Writes a model for each chosen table of one database. Used once. */
public final class ModelGenerator {

    /**
     * What to write, and where.
     *
     * @param out a source folder, below which the package gets its own
     */
    public record Request(String packageName, Path out, TableChoice tables, boolean lombok) {}

    /**
     * What came of it.
     *
     * @param leftOut a sentence for each table, column, index, key or file that was passed over
     */
    public record Outcome(List<Path> written, List<String> leftOut) {}

    private final JdbcDatabase database;
    private final Dialect dialect;
    private final Request request;
    private final StoredSchema schema;
    private final JavaTypes types;
    private final Path folder;
    private final Map<TableName, ModelDraft> drafts = new LinkedHashMap<>();
    private final Set<String> tableNames = new HashSet<>();
    private final Set<String> classNames = new HashSet<>();
    private final List<String> leftOut = new ArrayList<>();

    public ModelGenerator(JdbcDatabase database, Request request) {
        Assert.isTrue(JavaNames.isPackage(request.packageName()), "Not a package");
        this.database = database;
        this.dialect = database.dialect();
        this.request = request;
        this.schema = new StoredSchema(database);
        this.types = new JavaTypes(schema, dialect);
        this.folder = request.out().resolve(request.packageName().replace('.', '/'));
    }

    public Outcome run(Progress progress) throws IOException {
        progress.each("Read", request.tables().choose(schema, leftOut::add), this::read);
        ForeignKeys.link(drafts, schema, leftOut::add);
        Set<ModelDraft> referred = drafts.values().stream()
                .flatMap(draft -> draft.links.stream())
                .map(ModelDraft.Link::target)
                .collect(Collectors.toSet());
        Map<Boolean, List<ModelDraft>> byLink = drafts.values().stream()
                .collect(Collectors.partitioningBy(draft -> !referred.contains(draft) && Opposites.isPureLink(draft)));
        List<ModelDraft> models = byLink.getOrDefault(false, List.of());
        models.forEach(this::name);
        Set<String> present = filesPresent();
        Predicate<ModelDraft> isNew = model -> !present.contains(fileOf(model).toLowerCase(Locale.ROOT));
        draft(models, byLink.getOrDefault(true, List.of()), isNew);
        List<Path> written = new ArrayList<>();
        for (ModelDraft model : models) {
            if (isNew.test(model)) {
                Files.createDirectories(folder);
                written.add(Files.writeString(
                        folder.resolve(fileOf(model)),
                        new SourceFile(model, request.lombok()).text(request.packageName()),
                        StandardOpenOption.CREATE_NEW));
            } else {
                leftOut.add("The table " + model.tableName + ": " + fileOf(model) + " exists, and is kept as it is.");
            }
        }
        return new Outcome(written, leftOut);
    }

    private void read(StoredTable table) {
        TableName name = table.name().name().contains(".") ? table.name() : schema.shortName(table);
        String own = dialect.plainName(name.name())
                .substring(database.conventions().prefix().length());
        String tableName = name.schema() == null ? own : dialect.plainName(name.schema()) + "." + own;
        if ((name.schema() != null && name.schema().contains("."))
                || own.isEmpty()
                || !tableNames.add(tableName.toLowerCase(Locale.ROOT))) {
            leftOut.add("The table " + name + ": @Table cannot tell its name from another.");
            return;
        }
        ModelDraft model;
        try {
            model = new ModelDraft(table, schema.describe(table), tableName);
        } catch (InvalidDataAccessResourceUsageException
                | PermissionDeniedDataAccessException
                | UncategorizedDataAccessException e) {
            leftOut.add("The table " + name + " cannot be read: "
                    + e.getMostSpecificCause().getMessage());
            return;
        }
        Set<String> seen = new HashSet<>();
        for (ColumnInfo column : model.info.columns()) {
            String place = "The column " + tableName + "." + column.name();
            if (!column.details().readable()) {
                leftOut.add(place + ": the user may not read it.");
            } else if (column.name().equalsIgnoreCase(TableDesign.MARKER)
                    && column.filled() == ColumnInfo.Filled.COMPUTED) {
                leftOut.add(place + ": it only serves a unique index.");
            } else if (column.name().isEmpty() || !seen.add(column.name().toLowerCase(Locale.ROOT))) {
                leftOut.add(place + ": @Column cannot tell its name from another.");
            } else if (types.of(table, column).isEmpty()) {
                leftOut.add(place + ": no Java type holds " + column.typeName() + ".");
            } else {
                model.columns.put(column.name(), column);
            }
        }
        if (model.columns.isEmpty()) {
            leftOut.add("The table " + name + ": it has no column to map.");
        } else {
            drafts.put(table.name(), model);
        }
    }

    /** A table of another schema takes that schema's name where its own is in use. */
    private void name(ModelDraft model) {
        String name = JavaNames.className(model.stored
                .name()
                .name()
                .substring(database.conventions().prefix().length()));
        if (classNames.contains(name.toLowerCase(Locale.ROOT)) && model.tableName.contains(".")) {
            name = JavaNames.className(model.tableName);
        }
        model.className = JavaNames.claim(name, classNames);
    }

    /**
     * Drafts all fields. Only a model that is written now gives its targets an opposite side, since an existing file
     * may lack the reference.
     */
    private void draft(List<ModelDraft> models, List<ModelDraft> linkTables, Predicate<ModelDraft> isNew) {
        ValueFields values = new ValueFields(dialect, database.conventions(), types, classNames);
        Map<ModelDraft, Map<ModelDraft.Link, FieldDraft>> refs = new LinkedHashMap<>();
        for (ModelDraft model : models) {
            ModelDrafter drafter = new ModelDrafter(model, database, values, leftOut::add);
            Map<ModelDraft.Link, FieldDraft> own = drafter.addFields();
            drafter.addMarks(own.values());
            refs.put(model, own);
        }
        Opposites opposites = new Opposites(database.conventions(), dialect);
        refs.forEach((model, own) -> own.forEach((link, ref) -> {
            if (!link.pointsAtKey()) {
                ref.mark(
                        References.class,
                        JavaNames.literal(link.target()
                                .fieldOf(link.targetColumns().get(0))
                                .orElseThrow()
                                .name));
            }
            if (!model.isReadOnly() && isNew.test(model)) {
                opposites.add(
                        link,
                        ref,
                        own.keySet().stream()
                                        .filter(other -> other.target().equals(link.target()))
                                        .count()
                                > 1);
            }
        }));
        for (ModelDraft table : linkTables) {
            opposites.addManyToMany(table, table.links.get(0), table.links.get(1));
            opposites.addManyToMany(table, table.links.get(1), table.links.get(0));
            leftOut.add(
                    "The table " + table.tableName + ": it only links two others, which have a @ManyToMany for it.");
        }
    }

    /** The names of the existing files in lower case, since some file systems ignore case. */
    private Set<String> filesPresent() throws IOException {
        if (!Files.isDirectory(folder)) {
            return Set.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString().toLowerCase(Locale.ROOT))
                    .collect(Collectors.toSet());
        }
    }

    private static String fileOf(ModelDraft model) {
        return model.className + ".java";
    }
}
