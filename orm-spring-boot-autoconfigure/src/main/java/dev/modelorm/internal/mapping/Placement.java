package dev.modelorm.internal.mapping;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.AnnotationVisitor;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;

/** Where a model is stored: its {@link Table} attributes, each from the nearest class that states it. */
public record Placement(String database, SqlName table, boolean readOnly) {

    public static final String DEFAULT_DATABASE = "default";

    static Placement of(Class<?> model) {
        return new Placement(
                nearest(model, "database", Table::database, DEFAULT_DATABASE),
                SqlName.of(nearest(model, "name", Table::name, ""), model.getSimpleName()),
                nearest(model, "readOnly", Table::readOnly, false));
    }

    /**
     * Whether the two are sure to hold different rows, under any naming. A read-only model may map a view
     * of the other's table, and a schema may be the default one.
     */
    public boolean isApartFrom(Placement other) {
        return !readOnly && !other.readOnly && !bareName().equals(other.bareName());
    }

    private String bareName() {
        return Names.uniform(table.text().substring(table.text().lastIndexOf('.') + 1));
    }

    private static <V> V nearest(Class<?> type, String attribute, Function<Table, V> reader, V defaultValue) {
        if (type == Model.class) {
            return defaultValue;
        }
        V inherited = nearest(type.getSuperclass(), attribute, reader, defaultValue);
        Table own = type.getDeclaredAnnotation(Table.class);
        if (own == null) {
            return inherited;
        }
        V value = reader.apply(own);
        boolean overrides =
                !value.equals(defaultValue) || (!value.equals(inherited) && isStatedInClassFile(type, attribute));
        return overrides ? value : inherited;
    }

    /**
     * Whether the class spells the attribute out. A subclass overrides an inherited {@code readOnly = true} by stating
     * {@code readOnly = false}, which is also the default. Reflection cannot tell that from an attribute left out, and
     * a boolean has no third value to mean "unset", so this reads the class file. It runs only when a default differs
     * from the inherited value.
     */
    private static boolean isStatedInClassFile(Class<?> type, String attribute) {
        Set<String> written = new HashSet<>();
        AnnotationVisitor table = new AnnotationVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public void visit(String name, Object value) {
                written.add(name);
            }
        };
        try (InputStream bytes = new ClassPathResource(ClassUtils.getClassFileName(type), type).getInputStream()) {
            new ClassReader(bytes)
                    .accept(
                            new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                                @Override
                                public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
                                    return descriptor.equals(Table.class.descriptorString()) ? table : null;
                                }
                            },
                            ClassReader.SKIP_CODE);
        } catch (IOException e) {
            throw new InvalidModelException(
                    "Cannot tell whether " + type.getName() + " inherits @Table(" + attribute
                            + "). State it on this class.",
                    e);
        }
        return written.contains(attribute);
    }
}
