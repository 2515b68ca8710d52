package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import kotlin.reflect.KFunction;
import kotlin.reflect.KParameter;
import kotlin.reflect.jvm.KCallablesJvm;
import kotlin.reflect.jvm.ReflectJvmMapping;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.ValueInstantiators;
import tools.jackson.databind.deser.bean.PropertyValueBuffer;
import tools.jackson.databind.deser.std.StdValueInstantiator;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.introspect.PotentialCreator;

/**
 * Reads Kotlin's classes from JSON columns. Jackson's Kotlin module would name some properties otherwise than stored
 * documents do, so that adding it to an application would lose their values. Loaded only where Kotlin's reflection is.
 */
final class KotlinValues extends JacksonModule {

    private static final Pattern IS_NAME = Pattern.compile("is\\p{Lu}.*");

    static JacksonModule module() {
        return new KotlinValues();
    }

    @Override
    public String getModuleName() {
        return "model-orm-kotlin";
    }

    @Override
    public tools.jackson.core.Version version() {
        return tools.jackson.core.Version.unknownVersion();
    }

    @Override
    public void setupModule(SetupContext context) {
        // Ahead of Jackson's own, which names a parameter as it is spelt.
        context.insertAnnotationIntrospector(new Properties());
        context.addValueInstantiators(new ValueInstantiators.Base() {
            @Override
            public ValueInstantiator modifyValueInstantiator(
                    DeserializationConfig config, BeanDescription.Supplier bean, ValueInstantiator usual) {
                return usual instanceof StdValueInstantiator standard
                                && usual.getWithArgsCreator() != null
                                && usual.getWithArgsCreator().getAnnotated() instanceof Constructor<?> constructor
                                && isPrimary(constructor)
                        ? new WithDefaults(standard, constructor)
                        : usual;
            }
        });
    }

    private static boolean isPrimary(Constructor<?> constructor) {
        return KotlinDetector.isKotlinType(constructor.getDeclaringClass())
                && !constructor.getDeclaringClass().isEnum()
                && constructor.equals(BeanUtils.findPrimaryConstructor(constructor.getDeclaringClass()));
    }

    /** Ties a constructor's parameter, its field and its getter together: {@code isMain} is the property "main". */
    private static final class Properties extends NopAnnotationIntrospector {

        @Override
        public @Nullable String findImplicitPropertyName(MapperConfig<?> config, AnnotatedMember member) {
            String name = kotlinName(member);
            if (name == null || !IS_NAME.matcher(name).matches()) {
                return member instanceof AnnotatedParameter ? name : null;
            }
            String bare = StringUtils.uncapitalizeAsProperty(name.substring(2));
            return ReflectionUtils.findField(member.getDeclaringClass(), bare) == null ? bare : name;
        }

        @Override
        public @Nullable List<PropertyName> findPropertyAliases(MapperConfig<?> config, Annotated annotated) {
            String name = annotated instanceof AnnotatedMember member ? kotlinName(member) : null;
            return name != null && IS_NAME.matcher(name).matches() ? List.of(PropertyName.construct(name)) : null;
        }

        /** A class that can be made empty is filled through its fields, and has its defaults that way. */
        @Override
        public @Nullable PotentialCreator findPreferredCreator(
                MapperConfig<?> config,
                AnnotatedClass type,
                List<PotentialCreator> constructors,
                List<PotentialCreator> factories,
                Optional<PotentialCreator> empty) {
            return empty.isPresent()
                    ? null
                    : constructors.stream()
                            .filter(candidate ->
                                    candidate.creator().getAnnotated() instanceof Constructor<?> constructor
                                            && isPrimary(constructor))
                            .findFirst()
                            .orElse(null);
        }

        private static @Nullable String kotlinName(AnnotatedMember member) {
            if (!KotlinDetector.isKotlinType(member.getDeclaringClass())) {
                return null;
            }
            if (member instanceof AnnotatedParameter parameter) {
                return parameter.getOwner().getAnnotated() instanceof Constructor<?> constructor
                                && isPrimary(constructor)
                        ? BeanUtils.getParameterNames(constructor)[parameter.getIndex()]
                        : null;
            }
            String name = member.getName().startsWith("set") && member.getMember() instanceof Method
                    ? "is" + member.getName().substring(3)
                    : member.getName();
            return ReflectionUtils.findField(member.getDeclaringClass(), name) == null ? null : name;
        }
    }

    /** Gives a parameter that the document lacks its default. A null in the document stays a null. */
    private static final class WithDefaults extends StdValueInstantiator {

        private final transient KFunction<?> constructor;

        WithDefaults(StdValueInstantiator usual, Constructor<?> constructor) {
            super(usual);
            this.constructor = requireNonNull(ReflectJvmMapping.getKotlinFunction(constructor));
            KCallablesJvm.setAccessible(this.constructor, true);
        }

        @Override
        public Object createFromObjectWith(
                DeserializationContext context, SettableBeanProperty[] properties, PropertyValueBuffer read) {
            List<KParameter> parameters = constructor.getParameters();
            Map<KParameter, @Nullable Object> given = new HashMap<>();
            for (int i = 0; i < properties.length; i++) {
                if (read.hasParameter(properties[i]) || !parameters.get(i).isOptional()) {
                    given.put(parameters.get(i), read.getParameter(context, properties[i]));
                }
            }
            try {
                return constructor.callBy(given);
            } catch (Exception e) {
                // Kotlin throws the checked InvocationTargetException without declaring it.
                throw rewrapCtorProblem(context, e);
            }
        }
    }
}
