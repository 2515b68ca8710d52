package dev.modelorm.internal.mapping;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.model.Model;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.data.annotation.CreatedBy;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.LastModifiedBy;
import org.springframework.data.annotation.LastModifiedDate;
import org.springframework.util.ClassUtils;

/** Refuses another mapper's annotations on a model. They would be ignored, and the model mapped otherwise than its author thinks. */
final class ForeignAnnotations {

    private static final Log LOG = LogFactory.getLog(ForeignAnnotations.class);
    private static final List<String> HIBERNATE = List.of("org.hibernate.annotations.", "org.hibernate.envers.");
    private static final List<String> OTHERS = List.of(
            "jakarta.persistence",
            "javax.persistence",
            "org.springframework.data.annotation",
            "org.springframework.data.relational");
    private static final Set<Class<?>> AUDITING =
            Set.of(CreatedBy.class, LastModifiedBy.class, CreatedDate.class, LastModifiedDate.class);

    /** What to use instead, by a pattern for the foreign annotation's simple name. */
    private static final Map<String, String> REPLACEMENTS = Map.ofEntries(
            Map.entry("Transient", "the keyword transient"),
            Map.entry("SQLRestriction|Where|Filter(Def)?s?", "a GlobalScope bean, or @SoftDelete"),
            Map.entry("GeneratedValue|SequenceGenerator", "a null key, or @Sequence"),
            Map.entry("(Uuid|Generic|Table)Generator", "@GeneratedBy"),
            Map.entry("Embeddable|AttributeOverrides?", "@Embedded on the field, with a prefix or @Column(name),"),
            Map.entry("ElementCollection|CollectionTable|OrderColumn|MapKeyColumn", "@Values"),
            Map.entry("SQLDelete", "@SoftDelete"),
            Map.entry("CreationTimestamp", "@Stamp(Stamp.On.CREATE)"),
            Map.entry("(Update|Current)Timestamp", "@Stamp"),
            Map.entry("TenantId", "@TenantColumn"),
            Map.entry("ColumnDefault|Generated|DynamicInsert", "@DatabaseDefault"),
            Map.entry("Immutable", "@Table(readOnly = true)"),
            Map.entry("NaturalId", "a unique @Index"),
            Map.entry("JdbcType(Code)?|Type|ColumnTransformer", "@Json or @Convert"),
            Map.entry("Enumerated", "a plain enum field, or @Ordinal"),
            Map.entry("ManyToOne|JoinColumns?", "a Ref field, with @Column(name)"),
            Map.entry("OneToMany|OnDelete|Cascade", "@HasMany"),
            Map.entry("OneToOne", "a Ref field, or @HasOne"),
            Map.entry("Audited", "a listener for the model's events"),
            Map.entry("PrePersist", "onFirstSave()"),
            Map.entry("PreUpdate", "onSave()"),
            Map.entry("Post(Persist|Update)", "afterSave()"),
            Map.entry("PreRemove", "onDelete()"),
            Map.entry("PostRemove", "afterDelete()"),
            Map.entry("PostLoad", "afterLoad()"));

    private ForeignAnnotations() {}

    /** Checks a class, its superclasses and their methods. */
    static void checkClass(Class<?> own) {
        for (Class<?> type = own;
                type != null && type != Model.class && type != Object.class;
                type = type.getSuperclass()) {
            check(type, type.getName(), type == own);
            for (Method method : type.getDeclaredMethods()) {
                check(method, type.getName() + "." + method.getName() + "()", /* strict= */ false);
            }
        }
    }

    static void checkField(Field field, String where) {
        check(field, where, /* strict= */ true);
    }

    /**
     * Unless {@code strict}, an annotation that only describes a mapping gets a warning, since it may agree with this
     * library's. Callbacks and Hibernate's annotations are always refused.
     */
    private static void check(AnnotatedElement element, String where, boolean strict) {
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            Class<?> type = annotation.annotationType();
            boolean isHibernate = HIBERNATE.stream().anyMatch(type.getName()::startsWith);
            if (AUDITING.contains(type)) {
                requireOnField(element, annotation, where);
            } else if (isHibernate || OTHERS.stream().anyMatch(type.getName()::startsWith)) {
                String message = where + " carries @" + type.getName() + ", which belongs to another mapper. "
                        + remedy(type.getSimpleName());
                if (strict || isHibernate || type.getSimpleName().matches("(Pre|Post)[A-Z].*")) {
                    throw new InvalidModelException(message);
                }
                LOG.warn(message);
            }
        }
    }

    /** A record passes an annotation on to both its field and its accessor. */
    private static void requireOnField(AnnotatedElement element, Annotation annotation, String where) {
        if (element instanceof Method method && !method.getDeclaringClass().isRecord()) {
            throw new InvalidModelException(
                    where + " carries @" + annotation.annotationType().getSimpleName() + ". Put it on the field.");
        }
    }

    private static String remedy(String name) {
        String ours = Model.class.getPackageName();
        if (ClassUtils.isPresent(ours + "." + name, Model.class.getClassLoader())) {
            return "Import " + ours + "." + name + " instead.";
        }
        return REPLACEMENTS.entrySet().stream()
                .filter(form -> name.matches(form.getKey()))
                .findFirst()
                .map(form -> "Use " + form.getValue() + " instead.")
                .orElse("Remove it; the annotations for models are in " + ours + ".");
    }
}
