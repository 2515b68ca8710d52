package dev.modelorm.internal.boot.mvc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.internal.input.BindingRules;
import dev.modelorm.model.Model;
import jakarta.servlet.ServletRequest;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.beans.MutablePropertyValues;
import org.springframework.beans.PropertyValue;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.util.ObjectUtils;
import org.springframework.util.PatternMatchUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DataBinder;
import org.springframework.validation.DirectFieldBindingResult;
import org.springframework.validation.FieldError;
import org.springframework.web.bind.ServletRequestDataBinder;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.ServletModelAttributeMethodProcessor;

/**
 * Spring MVC's form binding, less what {@link BindingRules} refuses. An {@code @InitBinder} advice would not do: a
 * controller's own list of disallowed fields replaces the advice's, and field markers grow a path before either applies.
 */
final class FormBinding extends ServletModelAttributeMethodProcessor {

    private static final Log LOG = LogFactory.getLog("dev.modelorm.web");

    /**
     * The protected method that adds URI variables and headers. The application's own binder may override it or filter
     * the headers, and Spring has no public way to ask a binder what it would bind. SpringMembersTest fails if it goes.
     */
    private static final Method ADD_BIND_VALUES = requireNonNull(ReflectionUtils.findMethod(
            ServletRequestDataBinder.class, "addBindValues", MutablePropertyValues.class, ServletRequest.class));

    private final HandlerMethodArgumentResolver replaced;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    FormBinding(HandlerMethodArgumentResolver replaced) {
        super(/* annotationNotRequired= */ false);
        this.replaced = replaced;
        ReflectionUtils.makeAccessible(ADD_BIND_VALUES);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return replaced.supportsParameter(parameter);
    }

    /** With {@code /books/{book}}, the attribute {@code book} is the stored one. A request parameter never picks it. */
    @Override
    protected @Nullable Object createAttributeFromRequestValue(
            String value,
            String name,
            MethodParameter parameter,
            WebDataBinderFactory binders,
            NativeWebRequest request)
            throws Exception {
        Class<?> type = parameter.getParameterType();
        ConversionService conversions = Model.class.isAssignableFrom(type)
                        && getUriTemplateVariables(request).containsKey(name)
                        && ReflectionUtils.findField(type, name) == null
                ? binders.createBinder(request, null, name).getConversionService()
                : null;
        if (conversions == null || !conversions.canConvert(String.class, type)) {
            return super.createAttributeFromRequestValue(value, name, parameter, binders, request);
        }
        try {
            return binders.createBinder(request, null, name).convertIfNecessary(value, type);
        } catch (TypeMismatchException e) {
            throw ModelPathVariables.explained(e);
        }
    }

    @Override
    protected void constructAttribute(WebDataBinder binder, NativeWebRequest request) {
        DataBinder.NameResolver usual = binder.getNameResolver();
        binder.setNameResolver(parameter -> {
            String name = parameter.getParameterName();
            if (name != null
                    && parameter.getExecutable() instanceof Constructor<?>
                    && BindingRules.forConstructor(parameter.getDeclaringClass(), name)
                            instanceof BindingRules.Refused) {
                // Spring then looks for a parameter that no request has, so the argument stays unset.
                return UUID.randomUUID().toString();
            }
            return usual == null ? null : usual.resolveName(parameter);
        });
        super.constructAttribute(binder, request);
    }

    @Override
    protected void bindRequestParameters(WebDataBinder binder, NativeWebRequest request) {
        Object target = binder.getTarget();
        if (target == null) {
            super.bindRequestParameters(binder, request);
            return;
        }
        BindingRules rules = new BindingRules(target, binder.getBindingResult() instanceof DirectFieldBindingResult);
        MutablePropertyValues allowed = new MutablePropertyValues();
        List<PropertyValue> keys = new ArrayList<>();
        Set<String> withheld = new HashSet<>();
        for (PropertyValue value : posted((ServletRequestDataBinder) binder, request)) {
            BindingRules.Verdict verdict = judge(rules, binder, value);
            if (verdict == BindingRules.Allowed.ALWAYS) {
                allowed.addPropertyValue(value);
                continue;
            }
            if (rules.namesAnotherAtItsPosition(value.getName(), value.getValue())) {
                throw new OptimisticLockingFailureException(
                        "The form's " + value.getName()
                                + " is not the key of the model that is now at that position, so its edits would reach another row. Load the form again.");
            }
            withheld.add(value.getName());
            if (verdict == BindingRules.Allowed.WHILE_FRESH) {
                keys.add(value);
            }
        }
        if (withheld.isEmpty()) {
            super.bindRequestParameters(binder, request);
            reportRecordParts(rules, binder, allowed);
            return;
        }
        String[] required = requireNonNullElse(binder.getRequiredFields(), new String[0]);
        binder.setRequiredFields(
                Stream.of(required).filter(field -> !withheld.contains(field)).toArray(String[]::new));
        // The binder takes the markers out of what it is given.
        binder.bind(new MutablePropertyValues(allowed));
        reportRecordParts(rules, binder, allowed);
        binder.setRequiredFields();
        // A key may be set on a new model only, and the other values decide which models are new.
        // A field's marker or default is skipped where the request has the value itself.
        for (PropertyValue key : keys) {
            String path = pathOf(binder, key);
            if ((path.equals(key.getName()) || !withheld.contains(path))
                    && !(judge(rules, binder, key) instanceof BindingRules.Refused)) {
                binder.bind(new MutablePropertyValues(new ArrayList<>(List.of(key))));
            }
        }
        binder.setRequiredFields(required);
    }

    /** Spring passes over a record's component, which has no setter, so the edit would be lost in silence. */
    private void reportRecordParts(BindingRules rules, WebDataBinder binder, MutablePropertyValues values) {
        BindingResult result = binder.getBindingResult();
        List<String> disallowed = List.of(result.getSuppressedFields());
        for (PropertyValue value : values) {
            String path = pathOf(binder, value);
            boolean marker = !path.equals(value.getName());
            BindingRules.RecordPart part = rules.recordPart(path).orElse(null);
            if (part == null || disallowed.contains(path) || (marker && values.contains(path))) {
                continue;
            }
            // The binder drops such a marker before it notes what is not allowed.
            if (marker
                    && !ObjectUtils.isEmpty(binder.getAllowedFields())
                    && !PatternMatchUtils.simpleMatch(binder.getAllowedFields(), path)) {
                continue;
            }
            Object given = value.getName().equals(binder.getFieldMarkerPrefix() + path)
                    ? binder.getEmptyValue(part.type())
                    : value.getValue();
            if (isUnchanged(binder, path, part, given)) {
                continue;
            }
            if (part.ownColumn()) {
                result.addError(
                        new FieldError(
                                result.getObjectName(),
                                path,
                                given,
                                /* bindingFailure= */ true,
                                null,
                                null,
                                "is part of a record, which a form cannot change. Give " + part.property()
                                        + " a class with setters, or leave it out of the allowed fields and set it in the controller"));
            } else {
                // Only a warning, since existing controllers may read such a field themselves.
                warn(part.property(), "a form cannot change a part of a record");
            }
        }
    }

    private static boolean isUnchanged(
            WebDataBinder binder, String path, BindingRules.RecordPart part, @Nullable Object given) {
        try {
            return Objects.toString(binder.getBindingResult().getFieldValue(path), "")
                            .equals(Objects.toString(given, ""))
                    || Objects.deepEquals(part.value(), binder.convertIfNecessary(given, part.type()));
        } catch (BeansException e) {
            return false;
        }
    }

    private void warn(String property, String reason) {
        if (warned.add(property)) {
            LOG.warn("A form's value for " + property + " was not bound: " + reason
                    + ". If the form should change it, set it in the controller. This is logged once.");
        }
    }

    private BindingRules.Verdict judge(BindingRules rules, WebDataBinder binder, PropertyValue value) {
        String path = pathOf(binder, value);
        BindingRules.Verdict verdict = rules.judge(path);
        if (verdict == BindingRules.Allowed.UNLESS_BLANK) {
            return isBlank(binder, value)
                    ? new BindingRules.Refused(path, "a form cannot remove children", null)
                    : BindingRules.Allowed.ALWAYS;
        }
        if (verdict == BindingRules.Allowed.ALWAYS && !path.equals(value.getName())) {
            // A field's own name may start like a marker.
            verdict = rules.judge(value.getName());
        }
        if (verdict instanceof BindingRules.Refused refused
                && path.equals(value.getName())
                && !Objects.toString(refused.value(), "").equals(value.getValue())) {
            warn(refused.property(), refused.reason());
        }
        return verdict;
    }

    /** The path that a value would set: {@code _open} and {@code !open} both stand for {@code open}. */
    private static String pathOf(WebDataBinder binder, PropertyValue value) {
        String path = value.getName();
        for (String prefix : Arrays.asList(binder.getFieldDefaultPrefix(), binder.getFieldMarkerPrefix())) {
            path = prefix != null && path.startsWith(prefix) ? path.substring(prefix.length()) : path;
        }
        return path;
    }

    /** A field's marker stands for a blank value, whatever its own is. */
    private static boolean isBlank(WebDataBinder binder, PropertyValue value) {
        String marker = binder.getFieldMarkerPrefix();
        Object given = value.getValue();
        return (marker != null && value.getName().startsWith(marker))
                || (given instanceof Object[] many ? Stream.of(many) : Stream.ofNullable(given))
                        .allMatch(one -> one.toString().isBlank());
    }

    /** All that the binder would bind: parameters, parts, URI variables and headers. */
    private static List<PropertyValue> posted(ServletRequestDataBinder binder, NativeWebRequest request) {
        ServletRequest servlet = requireNonNull(request.getNativeRequest(ServletRequest.class));
        List<PropertyValue> posted = new ArrayList<>();
        ServletRequestDataBinder collector = new ServletRequestDataBinder(null) {
            @Override
            protected void doBind(MutablePropertyValues values) {
                ReflectionUtils.invokeMethod(ADD_BIND_VALUES, binder, values, servlet);
                posted.addAll(values.getPropertyValueList());
            }
        };
        collector.setBindEmptyMultipartFiles(binder.isBindEmptyMultipartFiles());
        collector.bind(servlet);
        return posted;
    }
}
