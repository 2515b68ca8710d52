package dev.modelorm.internal.boot.scan;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.modelorm.TransactionOptions;
import dev.modelorm.internal.bridge.ModelOperations;
import dev.modelorm.internal.manager.DefaultModelOperations;
import dev.modelorm.internal.repository.SimpleModelRepository;
import dev.modelorm.internal.validation.RefExtractor;
import dev.modelorm.model.Convert;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.GeneratedBy;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Row;
import dev.modelorm.model.Values;
import dev.modelorm.query.Condition;
import dev.modelorm.query.Join;
import dev.modelorm.schema.CleanUp;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.beans.factory.aot.BeanRegistrationAotContribution;
import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.beans.factory.aot.BeanRegistrationCodeFragmentsDecorator;
import org.springframework.beans.factory.support.RegisteredBean;
import org.springframework.context.event.AbstractApplicationEventMulticaster;
import org.springframework.core.ResolvableType;
import org.springframework.javapoet.ClassName;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Tells ahead-of-time compilation what the library reaches by reflection: in itself, and in the scanned models. */
final class OrmHints implements BeanRegistrationAotProcessor {

    private static final MemberCategory[] EVERYTHING = {
        MemberCategory.ACCESS_DECLARED_FIELDS,
        MemberCategory.INVOKE_DECLARED_CONSTRUCTORS,
        MemberCategory.INVOKE_DECLARED_METHODS
    };

    @Override
    public @Nullable BeanRegistrationAotContribution processAheadOfTime(RegisteredBean bean) {
        if (bean.getBeanClass() == SimpleModelRepository.class) {
            ClassName model = ClassName.get(bean.getBeanType().getGeneric(0).toClass());
            // The bean's code names its model, so it is generated in that one's package.
            return BeanRegistrationAotContribution.withCustomCodeFragments(
                    usual -> new BeanRegistrationCodeFragmentsDecorator(usual) {
                        @Override
                        public ClassName getTarget(RegisteredBean repository) {
                            return model;
                        }
                    });
        }
        if (bean.getBeanClass() != ScannedModels.class) {
            return null;
        }
        List<?> names = (List<?>) requireNonNull(requireNonNull(bean.getMergedBeanDefinition()
                        .getConstructorArgumentValues()
                        .getIndexedArgumentValue(0, null))
                .getValue());
        ClassLoader classes = bean.getBeanFactory().getBeanClassLoader();
        return (generation, code) -> register(
                generation.getRuntimeHints(),
                Stream.concat(names.stream(), Stream.of("dev.modelorm.settings.StoredSettings"))
                        .<Class<?>>map(name -> ClassUtils.resolveClassName(name.toString(), classes))
                        .toList());
    }

    static void register(RuntimeHints hints, List<Class<?>> models) {
        Stream.of(
                        Model.class,
                        Ref.class,
                        Row.class,
                        Condition.class,
                        Join.class,
                        CleanUp.class,
                        TransactionOptions.class,
                        DefaultModelOperations.class,
                        RefExtractor.class,
                        HikariConfig.class,
                        HikariDataSource.class,
                        AbstractApplicationEventMulticaster.class)
                .forEach(type -> hints.reflection().registerType(type, EVERYTHING));
        hints.reflection().registerType(AbstractRoutingDataSource.class, MemberCategory.INVOKE_DECLARED_METHODS);
        hints.resources()
                .registerPattern("META-INF/services/" + ModelOperations.class.getName())
                .registerPattern(
                        "META-INF/services/" + jakarta.validation.valueextraction.ValueExtractor.class.getName())
                .registerPattern("db/*/migration/**")
                .registerPattern("db/*/changelog/**");
        hints.reflection()
                .registerType(
                        TypeReference.of("org.springframework.web.bind.ServletRequestDataBinder"),
                        MemberCategory.INVOKE_DECLARED_METHODS);
        Stream.of("jdbc.WholeRowReader", "mapping.RefAccessor", "mapping.Accessor", "state.ToMany")
                .forEach(name ->
                        hints.reflection().registerType(TypeReference.of("dev.modelorm.internal." + name), EVERYTHING));
        for (Class<?> model : models) {
            for (Class<?> type = model; type != Model.class; type = type.getSuperclass()) {
                hints.reflection().registerType(type, EVERYTHING);
                // Whether a @Table attribute is inherited is read from the class file.
                hints.resources().registerPattern(type.getName().replace('.', '/') + ClassUtils.CLASS_FILE_SUFFIX);
            }
            registerFields(hints, model, new HashSet<>());
        }
    }

    private static void registerFields(RuntimeHints hints, Class<?> owner, Set<Class<?>> seen) {
        ReflectionUtils.doWithFields(owner, field -> {
            if (field.isAnnotationPresent(Json.class)) {
                new BindingReflectionHintsRegistrar()
                        .registerReflectionHints(hints.reflection(), field.getGenericType());
            }
            Stream.concat(
                            Stream.ofNullable(field.getAnnotation(Convert.class))
                                    .map(Convert::value),
                            Stream.ofNullable(field.getAnnotation(GeneratedBy.class))
                                    .map(GeneratedBy::value))
                    .forEach(type -> hints.reflection().registerType(type, EVERYTHING));
            ResolvableType declared = ResolvableType.forField(field, owner);
            Class<?> value = (field.isAnnotationPresent(Values.class)
                            ? declared.getGeneric(declared.getGenerics().length - 1)
                            : declared)
                    .toClass();
            if ((field.isAnnotationPresent(Embedded.class) || field.isAnnotationPresent(Values.class))
                    && !value.getName().startsWith("java.")
                    && seen.add(value)) {
                hints.reflection().registerType(value, EVERYTHING);
                registerFields(hints, value, seen);
            }
        });
    }
}
