package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.model.Model;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * The latest save of a model that stored another collection in the place of one of its to-manys. The old collection
 * may be in another model's field by now, and must not load what its owner has since.
 *
 * @param generation how many such saves there have been
 * @param children what was stored before
 * @param tenant whom they were read for, if all tenants share the owner
 */
record Replacement(
        int generation, List<Model> children, @Nullable Object tenant) {

    static int generation(Model owner, Relation relation) {
        Replacement latest = ModelState.of(owner).replacement(relation);
        return latest == null ? 0 : latest.generation;
    }

    /** The children of a collection from an earlier generation. */
    List<Model> childrenOf(int earlier, Model owner, Relation relation) {
        if (earlier != generation - 1
                || !Validity.unverified(ReadStamp.NEVER, tenant).isForThisTenant(owner)) {
            throw new InvalidDataAccessApiUsageException(
                    "This collection of " + relation
                            + " was replaced before it was read, and its children are no longer known. Copy it before you replace it.");
        }
        return children;
    }
}
