package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ToMany;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.validation.ModelValidator;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.ThrowOnInvalid;
import dev.modelorm.validation.ValidationErrors;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the errors of all models that one save reaches, by their paths. Thread-safe. */
final class GraphValidator {

    private final ModelValidator validator;

    GraphValidator(ModelValidator validator) {
        this.validator = validator;
    }

    /** Throws for the first saved model that is invalid, or reaches one that is. */
    void requireValid(List<SaveNode> nodes) {
        SaveNode failed = null;
        ValidationErrors all = null;
        String keyHint = "";
        for (SaveNode node : nodes) {
            ValidationErrors own = check(node, requireNonNull(node.write));
            if (own.isEmpty()) {
                own = checkRounded(requireNonNull(node.write));
            }
            if (own.isEmpty() || node.type.throwsWhen() == ThrowOnInvalid.When.NEVER) {
                continue;
            }
            failed = failed == null ? node.root() : failed;
            all = all == null ? new ValidationErrors() : all;
            if (node.root() == failed) {
                copy(own, node, all);
                keyHint = keyHint.isEmpty() ? hintForGivenKey(requireNonNull(node.write)) : keyHint;
            }
        }
        if (failed != null && all != null) {
            Changes.validated(failed.model, all);
            throw new ModelValidationException(failed.type.name() + hint(failed.write, all) + keyHint, all);
        }
    }

    /** Checks the constraints on changed relations, since their owners may have no row to write. */
    void requireValidRelations(SaveGraph graph) {
        for (ChildrenChange change : graph.childrenChanges) {
            SaveNode owner = requireNonNull(graph.nodeOf(change.owner));
            ToMany many = change.relation.isToMany() ? ToMany.of(change.owner, change.relation) : null;
            if (change.ownerWasNew
                    || !change.isChanged()
                    || (many != null && !many.isWhole())
                    || owner.type.throwsWhen() == ThrowOnInvalid.When.NEVER) {
                continue;
            }
            ValidationErrors own = validator.validateField(change.owner, change.relation.name());
            if (!own.isEmpty()) {
                ValidationErrors all = new ValidationErrors();
                copy(own, owner, all);
                Changes.validated(owner.root().model, all);
                throw new ModelValidationException(owner.root().type.name(), all);
            }
            Changes.validated(change.owner, null);
        }
    }

    /** Rounding to a column's scale may take a valid decimal out of its bounds, as it makes 0.001 zero. */
    private ValidationErrors checkRounded(RowWrite write) {
        List<MappedColumn> rounded = Lists.filter(
                write.table.mapping().columns(),
                column -> column.info().kind() == ColumnKind.DECIMAL
                        && column.attribute().type().javaType() == BigDecimal.class
                        && column.attribute().get(write.model) instanceof BigDecimal number
                        && column.info().scale() >= 0
                        && number.scale() > column.info().scale()
                        && write.state.expression(column.attribute()) == null
                        && (write.insert || write.saves(column.attribute())));
        if (rounded.isEmpty()) {
            return new ValidationErrors();
        }
        Map<Attribute, @Nullable Object> given = new HashMap<>();
        Map<Attribute, @Nullable Object> fitted = new HashMap<>();
        for (MappedColumn column : rounded) {
            Object value = column.attribute().get(write.model);
            given.put(column.attribute(), value);
            fitted.put(column.attribute(), column.fit(value));
        }
        try {
            setAll(write, fitted);
            ValidationErrors errors =
                    validator.validate(write.model, write.type, given::containsKey, /* withModelErrors= */ false);
            Changes.validated(write.model, errors.isEmpty() ? null : errors);
            return errors;
        } finally {
            setAll(write, given);
        }
    }

    private static void setAll(RowWrite write, Map<Attribute, @Nullable Object> values) {
        write.type.editInPlace(
                write.model, () -> values.forEach((attribute, value) -> attribute.set(write.model, value)));
    }

    /** For the developer, and so not among the errors, which users see. */
    private static String hint(@Nullable RowWrite write, ValidationErrors errors) {
        if (write == null) {
            return "";
        }
        return write.table.mapping().columns().stream()
                .filter(column -> write.insert
                        && column.info().filled() == ColumnInfo.Filled.BY_DEFAULT
                        && errors.asMap()
                                .getOrDefault(column.attribute().name(), List.of())
                                .contains("must not be null"))
                .findFirst()
                .map(column -> " (whose " + column.attribute().name()
                        + " takes its column's default only as a @DatabaseDefault)")
                .orElse("");
    }

    /** A model with little but its key is often meant to stand for a stored row. */
    private static String hintForGivenKey(RowWrite write) {
        return write.insert
                        && write.type.key().stream()
                                .anyMatch(key -> key.relation() == null
                                        && !key.is(Role.TENANT)
                                        && write.isLeftToApplication(key)
                                        && write.isChanged(key))
                ? " (" + Keys.NEW_MODEL_FOR_STORED_ROW + ")"
                : "";
    }

    ValidationErrors check(SaveNode node, RowWrite write) {
        ValidationErrors errors =
                validator.validate(write.model, write.type, attribute -> !write.leftOut.contains(attribute), true);
        for (MappedColumn column : write.table.mapping().columns()) {
            Attribute attribute = column.attribute();
            if (!column.info().nullable()
                    && !attribute.isPrimitive()
                    && attribute.get(write.model) == null
                    && isMissing(write, column)
                    && errors.asMap().keySet().stream()
                            .noneMatch(path -> (attribute.name() + ".").startsWith(path + "."))) {
                errors.add(attribute.name(), "must not be null");
            }
        }
        Changes.validated(node.model, errors.isEmpty() ? null : errors);
        return errors;
    }

    static void copy(ValidationErrors own, SaveNode node, ValidationErrors into) {
        own.asMap().forEach((path, messages) -> messages.forEach(message -> into.add(node.pathTo(path), message)));
    }

    /** A missing key gets a message of its own, since its cause is usually the table. */
    private static boolean isMissing(RowWrite write, MappedColumn column) {
        Attribute attribute = column.attribute();
        return !attribute.isLoneKey()
                && !write.table.mapping().sharedColumns().containsKey(column)
                && !attribute.awaitsTarget(write.model)
                && write.state.expression(attribute) == null
                && (write.insert ? Requirements.isRequired(column) : write.saves(attribute));
    }
}
