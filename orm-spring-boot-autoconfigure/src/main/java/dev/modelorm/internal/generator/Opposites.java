package dev.modelorm.internal.generator;

import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.ManyToMany;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Drafts the fields that have no column: the other side of each reference, and both sides of each link table. */
record Opposites(Conventions conventions, Dialect dialect) {

    /** Whether a table is nothing but pairs of keys, each pair once. */
    static boolean isPureLink(ModelDraft table) {
        return table.info.columns().size() == 2
                && table.links.size() == 2
                && table.links.stream()
                        .allMatch(link -> link.columns().size() == 1
                                && link.pointsAtKey()
                                && !link.target().equals(table)
                                && !table.isUnique(link.columns()))
                && !table.links.get(0).columns().equals(table.links.get(1).columns())
                && table.isUnique(table.info.columnNames());
    }

    void add(ModelDraft.Link link, FieldDraft ref, boolean oneOfSeveral) {
        ModelDraft parent = link.target();
        ModelDraft child = link.owner();
        boolean single = child.isUnique(link.columns());
        String plain = single ? StringUtils.uncapitalize(child.className) : JavaNames.plural(child.className);
        String name = plain;
        if (parent.equals(child) && ref.name.equals("parent") && !single) {
            name = "children";
        } else if (parent.hasField(plain)
                || ((oneOfSeveral || parent.equals(child)) && !ref.name.equalsIgnoreCase(parent.className))) {
            name = plain + "By" + StringUtils.capitalize(ref.name);
        }
        FieldDraft field = new FieldDraft(
                parent.claim(name), single ? FieldDraft.Shape.REF : FieldDraft.Shape.LIST, child.className, List.of());
        field.mark(
                single ? HasOne.class : HasMany.class,
                oneOfSeveral ? new String[] {"by = " + JavaNames.literal(ref.name)} : new String[0]);
        parent.fields.add(field);
    }

    void addManyToMany(ModelDraft table, ModelDraft.Link own, ModelDraft.Link other) {
        ModelDraft owner = own.target();
        ModelDraft target = other.target();
        String stem = ModelDrafter.stem(other.columns().get(0));
        String name = JavaNames.plural(owner.equals(target) ? stem : target.className);
        FieldDraft field = new FieldDraft(
                owner.claim(
                        owner.hasField(name)
                                ? name + "By"
                                        + JavaNames.className(
                                                table.stored.name().name())
                                : name),
                FieldDraft.Shape.LIST,
                target.className,
                List.of());
        List<String> arguments = new ArrayList<>();
        if (Stream.of(owner.className + target.className, target.className + owner.className)
                .noneMatch(usual -> conventions.tables().apply(usual).equalsIgnoreCase(table.tableName))) {
            arguments.add("table = " + JavaNames.literal(table.tableName));
        }
        nameColumn("column", own, arguments);
        nameColumn("targetColumn", other, arguments);
        field.mark(ManyToMany.class, arguments.toArray(String[]::new));
        field.comment = table.stored.comment();
        owner.fields.add(field);
    }

    private void nameColumn(String attribute, ModelDraft.Link side, List<String> arguments) {
        String column = side.columns().get(0);
        if (!conventions
                .columns()
                .apply(StringUtils.uncapitalize(side.target().className) + "Id")
                .equalsIgnoreCase(column)) {
            arguments.add(attribute + " = " + JavaNames.literal(dialect.plainName(column)));
        }
    }
}
