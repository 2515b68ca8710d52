package dev.modelorm.internal.mapping;

import dev.modelorm.model.Column;
import dev.modelorm.model.DatabaseDefault;
import dev.modelorm.model.Fillable;
import dev.modelorm.model.GeneratedBy;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.Sequence;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.model.Version;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.springframework.data.annotation.CreatedBy;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.LastModifiedBy;
import org.springframework.data.annotation.LastModifiedDate;

/** Reads a field's roles from its annotations. */
final class Roles {

    private static final Map<Class<?>, Set<Role>> MARKS = Map.ofEntries(
            Map.entry(DatabaseDefault.class, Set.of(Role.DATABASE_DEFAULT)),
            Map.entry(Sequence.class, Set.of(Role.GENERATED)),
            Map.entry(GeneratedBy.class, Set.of(Role.GENERATED)),
            Map.entry(Version.class, Set.of(Role.VERSION)),
            Map.entry(SoftDelete.class, Set.of(Role.SOFT_DELETE)),
            Map.entry(Fillable.class, Set.of(Role.FILLABLE)),
            Map.entry(Guarded.class, Set.of(Role.GUARDED)),
            Map.entry(TenantColumn.class, Set.of(Role.TENANT)),
            Map.entry(CreatedDate.class, Set.of(Role.CREATE_STAMP, Role.COUNTS_MILLISECONDS)),
            Map.entry(LastModifiedDate.class, Set.of(Role.SAVE_STAMP, Role.COUNTS_MILLISECONDS)),
            Map.entry(CreatedBy.class, Set.of(Role.CREATE_STAMP, Role.AUDITOR)),
            Map.entry(LastModifiedBy.class, Set.of(Role.SAVE_STAMP, Role.AUDITOR)));

    private Roles() {}

    static Set<Role> of(Field field, List<Field> key) {
        Set<Role> roles = key.contains(field) ? EnumSet.of(Role.KEY) : EnumSet.noneOf(Role.class);
        // Next to a tenant column only a UUID is generated. The application assigns any other key within its tenant.
        if ((key.size() == 1 || field.getType() == UUID.class)
                && key.stream()
                        .filter(part -> !part.isAnnotationPresent(TenantColumn.class))
                        .toList()
                        .equals(List.of(field))) {
            roles.add(Role.LONE_KEY);
        }
        for (Annotation annotation : field.getAnnotations()) {
            if (annotation instanceof Stamp stamp) {
                roles.add(
                        switch (stamp.value()) {
                            case CREATE -> Role.CREATE_STAMP;
                            case SAVE -> Role.SAVE_STAMP;
                            case DATABASE -> Role.DATABASE_STAMP;
                        });
            }
            if (annotation instanceof Column column && !column.updatable()) {
                roles.add(Role.INSERT_ONLY);
            }
            roles.addAll(MARKS.getOrDefault(annotation.annotationType(), Set.of()));
        }
        return roles;
    }
}
