package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.model.Model;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The numbers of stored children that were counted for to-many relations. Any thread may count, for any sibling. */
public final class Counts {

    /** A counted number. If all tenants share the owner, the validity names the tenant that it was counted for. */
    record Count(long children, Validity validity) {}

    private Counts() {}

    /** The property name of the count in JSON and {@code toMap}. */
    public static String nameOf(Relation relation) {
        return relation.name() + "Count";
    }

    /** The number of stored children. It is counted again if the thread's scope has written since. */
    public static long of(Model model, Relation relation) {
        ModelState state = ModelState.of(model);
        Count known = known(model, relation);
        if (state.isFresh() || (known != null && state.attachment == null)) {
            return known == null ? 0 : known.children();
        }
        return state.loader("the count of " + relation).count(model, relation);
    }

    /** The known count, unless the scope has written since. {@code identities} is null outside any scope. */
    public static OptionalLong current(Model model, Relation relation, @Nullable Identities identities) {
        Count known = known(model, relation);
        return (known != null
                        && (identities == null || known.validity().read().tick() >= identities.timeline.changedAt()))
                ? OptionalLong.of(known.children())
                : OptionalLong.empty();
    }

    public static void counted(Model model, Relation relation, long children, ReadStamp read, @Nullable Object tenant) {
        ToMany many = ToMany.of(model, relation);
        if (many != null) {
            many.count = new Count(children, new Validity(read, tenant, 0, 0, read.period(), null));
        }
    }

    public static void show(Model model, Relation relation) {
        ToMany many = ToMany.of(model, relation);
        if (many != null) {
            many.countShown = true;
        }
    }

    public static boolean isShown(Model model, Relation relation) {
        ToMany many = ToMany.of(model, relation);
        return many != null && many.countShown;
    }

    /** Drops a number that is older than a read demands. */
    static void expire(ToMany many, Timeline timeline, long since, long period) {
        Count known = many.count;
        if (known != null && !known.validity().isCurrent(timeline, since, period)) {
            many.count = null;
        }
    }

    static @Nullable Count known(Model model, Relation relation) {
        ToMany many = ToMany.of(model, relation);
        Count known = many == null ? null : many.count;
        return (known != null && known.validity().serves(model)) ? known : null;
    }
}
