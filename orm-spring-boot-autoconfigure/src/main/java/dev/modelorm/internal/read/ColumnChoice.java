package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.ProjectionClass.Member;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** Works out what to select for a projection, or finds that only whole models can fill it. */
final class ColumnChoice {

    private static final int DEEPEST = 8;

    final List<String> selection = new ArrayList<>();
    final Set<String> paths = new LinkedHashSet<>();
    final List<Relation> crossings = new ArrayList<>(0);
    boolean needsModels;

    private final Projector projector;
    private final boolean distinct;
    private final boolean joined;
    private final List<Class<?>> open = new ArrayList<>();

    /** In a query with joins, a name that the model lacks may be another table's. */
    ColumnChoice(Projector projector, ProjectionClass projection, ModelType type, boolean distinct, boolean joined) {
        this.projector = projector;
        this.distinct = distinct;
        this.joined = joined;
        add(projection, type, "", "");
    }

    private void add(ProjectionClass projection, ModelType type, String from, String prefix) {
        boolean proxy = projection.type.isInterface();
        needsModels |= projection.isOpen()
                || (proxy && (open.contains(projection.type) || (!distinct && type.overrides(Hook.AFTER_LOAD))));
        open.add(projection.type);
        for (int i = 0; i < projection.members.size() && !needsModels; i++) {
            Member member = projection.members.get(i);
            PropertyPath path = Projector.pathOf(member, type).orElse(null);
            if (path != null) {
                needsModels |= (proxy && !distinct && !givesItsColumn(member, path, type))
                        || !path.hops().stream().allMatch(projector::canJoin);
                path.hops().stream().filter(projector::mayCrossShards).forEach(crossings::add);
                add(member, path, from, prefix + member.name());
            } else if (proxy && ModelMapper.isReadable(type, member.name())) {
                needsModels = true;
            } else if (joined && !member.optional()) {
                select(from + member.name(), prefix + member.name());
            } else if (!member.optional()) {
                throw Projector.unfilled(projection, member, type);
            }
        }
        open.remove(open.size() - 1);
    }

    private void add(Member member, PropertyPath path, String from, String label) {
        Relation relation = path.relation();
        Class<?> wanted = member.type().toClass();
        if (path.isCollection()) {
            needsModels = true;
        } else if (path.embedding() != null && path.collection() == null) {
            addEmbedded(member, path, from, label);
        } else if (relation == null || projector.isValue(member.type()) || open.size() > DEEPEST) {
            if (!joined && !path.isOneValue() && open.size() <= DEEPEST) {
                throw Projector.notOneValue(member, path);
            }
            if (path.isOneValue()) {
                projector.requireFit(member, path.attributes().get(0));
            }
            select(from + path.text(), label);
        } else if (Model.class.isAssignableFrom(wanted)
                || wanted == Ref.class
                || ModelMapper.elementOf(member.type()) != null
                || (!joined && path.relations().stream().anyMatch(Relation::isToMany))
                || !projector.canJoin(relation)) {
            needsModels = true;
        } else {
            if (projector.mayCrossShards(relation)) {
                crossings.add(relation);
            }
            String inner = from + path.text() + ".";
            add(ProjectionClass.of(wanted), relation.target(), inner, label + ".");
            // Otherwise a row with only nulls would look like no row.
            if (!distinct && !relation.target().key().isEmpty()) {
                select(inner + PropertyPath.keyOf(relation.target()).get(0), label + "." + ColumnMapper.PRESENCE);
            }
        }
    }

    /**
     * Selects all parts, since only all of them tell whether the value is null. A distinct query selects just those
     * that the projection shows, or its rows would seem to repeat.
     */
    private void addEmbedded(Member member, PropertyPath path, String from, String label) {
        if (projector.isValue(member.type()) || (!joined && path.hops().stream().anyMatch(Relation::isToMany))) {
            throw Projector.notOneValue(member, path);
        }
        Property whole = requireNonNull(path.property());
        List<Attribute> shown = ProjectionClass.of(member.type().toClass()).members.stream()
                .flatMap(part -> whole.part(part.name()).attributes().stream())
                .toList();
        for (Attribute leaf : distinct ? shown : whole.attributes()) {
            String rest = leaf.name().substring(whole.name().length());
            select(from + path.text() + rest, label + rest);
        }
    }

    /**
     * Whether the column can stand for the model's getter. It cannot if the getter computes, or if a join would hide a
     * row that the reference gives.
     */
    private boolean givesItsColumn(Member member, PropertyPath path, ModelType type) {
        Relation relation = path.relation();
        boolean nested = relation != null && !projector.isValue(member.type());
        if (!PlainGetters.isPlain(type.javaClass(), member.name())
                || (nested ? path.relations() : path.hops()).stream().anyMatch(projector::hidesTargets)) {
            return false;
        }
        Field field = (relation == null && path.embedding() == null)
                ? path.attributes().get(0).field()
                : null;
        if (field == null) {
            return true;
        }
        Class<?> own = path.attributes().get(0).type().javaType();
        Class<?> wanted = ClassUtils.resolvePrimitiveIfNecessary(member.type().toClass());
        return member.type().isAssignableFrom(ResolvableType.forField(field))
                || (own == wanted && !member.type().hasGenerics())
                || (Number.class.isAssignableFrom(own) && Number.class.isAssignableFrom(wanted));
    }

    private void select(String path, String label) {
        paths.add(path);
        selection.add(path + " as " + label);
    }
}
