package dev.modelorm.internal.generator;

import dev.modelorm.model.ColumnConverter;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/** Writes one model as Java. Used once. */
final class SourceFile {

    private static final int WIDTH = 110;
    private static final Pattern QUALIFIED = Pattern.compile("(?:[a-z]+\\.)+([A-Z]\\w*)");

    private final ModelDraft model;
    private final boolean lombok;
    private final Set<String> imports = new TreeSet<>();
    private final List<String> members = new ArrayList<>();

    SourceFile(ModelDraft model, boolean lombok) {
        this.model = model;
        this.lombok = lombok;
    }

    String text(String packageName) {
        model.fields.stream().filter(field -> !field.constants.isEmpty()).forEach(this::declareEnum);
        model.fields.forEach(this::declare);
        model.fields.forEach(this::addAccessors);
        StringBuilder head = new StringBuilder(javadoc(model.stored.comment(), ""));
        if (lombok) {
            head.append('@').append(use("lombok.Getter")).append('\n');
            head.append(model.isReadOnly() ? "" : "@" + use("lombok.Setter") + "\n");
        }
        model.marks.forEach(mark -> head.append(annotation(mark)).append('\n'));
        head.append("@SuppressWarnings(\"serial\")\npublic class " + model.className + " extends "
                + use(Model.class.getName()) + " {\n\n");
        return "package " + packageName + ";\n\n"
                + imports.stream().map(type -> "import " + type + ";\n").collect(Collectors.joining()) + "\n"
                + head
                + members.stream()
                        .map(member -> member.indent(4).replaceAll("(?m)^ +$", ""))
                        .collect(Collectors.joining("\n"))
                + "}\n";
    }

    private void declare(FieldDraft field) {
        StringBuilder text = new StringBuilder(javadoc(field.comment, "    "));
        field.marks.forEach(mark -> text.append(annotation(mark)).append('\n'));
        members.add(text
                + switch (field.shape) {
                    case VALUE -> "private " + typeOf(field) + " " + field.name + ";";
                    case REF ->
                        "private final " + use(Ref.class.getName()) + "<" + field.type + "> " + field.name
                                + " = Ref.empty();";
                    case LIST ->
                        "private " + typeOf(field) + " " + field.name + " = new " + use("java.util.ArrayList")
                                + "<>();";
                });
    }

    /** Lombok would hand out the Ref itself, so a reference has its own accessors there too. */
    private void addAccessors(FieldDraft field) {
        boolean ref = field.shape == FieldDraft.Shape.REF;
        if (lombok && !ref) {
            return;
        }
        String type = typeOf(field);
        String name = field.name;
        String property = StringUtils.capitalize(name);
        members.add("public " + type + (type.equals("boolean") ? " is" : " get") + property + "() {\n    return " + name
                + (ref ? ".get()" : "") + ";\n}");
        if (field.settable && field.shape != FieldDraft.Shape.LIST && !model.isReadOnly()) {
            members.add("public void set" + property + "(" + type + " " + name + ") {\n    this." + name
                    + (ref ? ".set(" + name + ")" : " = " + name) + ";\n}");
        }
    }

    private void declareEnum(FieldDraft field) {
        if (!field.needsConverter()) {
            members.add("public enum " + field.enumName + " {\n    " + String.join(",\n    ", field.constants.keySet())
                    + "\n}");
            return;
        }
        String constants = field.constants.entrySet().stream()
                .map(constant -> constant.getKey() + "(" + JavaNames.literal(constant.getValue()) + ")")
                .collect(Collectors.joining(",\n    "));
        members.add("""
                public enum %1$s {
                    %2$s;

                    private final String label;

                    %1$s(String label) {
                        this.label = label;
                    }

                    public static class Converter implements %3$s<%1$s, String> {
                        @Override
                        public String toColumn(%1$s value) {
                            return value.label;
                        }

                        @Override
                        public %1$s fromColumn(String stored) {
                            for (%1$s value : values()) {
                                if (value.label.equals(stored)) {
                                    return value;
                                }
                            }
                            throw new IllegalArgumentException("No %1$s has the label " + stored);
                        }
                    }
                }""".formatted(field.enumName, constants, use(ColumnConverter.class.getName())));
    }

    private String typeOf(FieldDraft field) {
        return use(field.shape == FieldDraft.Shape.LIST ? "java.util.List<" + field.type + ">" : field.type);
    }

    private String annotation(FieldDraft.Mark mark) {
        return "@" + use(mark.type())
                + (mark.arguments().isEmpty() ? "" : "(" + String.join(", ", mark.arguments()) + ")");
    }

    /** Imports the classes in a type, and gives it without their packages. */
    private String use(String type) {
        return QUALIFIED.matcher(type).replaceAll(found -> {
            if (!found.group().startsWith("java.lang.")) {
                imports.add(found.group());
            }
            return found.group(1);
        });
    }

    private static String javadoc(String comment, String indent) {
        String text = JavaNames.javadoc(comment);
        if (text.length() + indent.length() <= WIDTH) {
            return text.isEmpty() ? "" : "/** " + text + " */\n";
        }
        return "/**\n" + text.replaceAll("(.{1," + WIDTH + "}|\\S+)(?: |$)", " * $1\n") + " */\n";
    }
}
