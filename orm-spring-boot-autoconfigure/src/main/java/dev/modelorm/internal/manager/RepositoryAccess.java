package dev.modelorm.internal.manager;

import dev.modelorm.internal.read.EagerPath;
import dev.modelorm.internal.read.Projector;
import dev.modelorm.internal.read.RawReader;
import dev.modelorm.internal.state.Tracking;
import dev.modelorm.model.Model;
import java.util.List;

/** The parts of an application that its repositories need beside the manager. */
public record RepositoryAccess(Orm orm) {

    public Projector projector() {
        return orm.projections.projector;
    }

    public RawReader raw() {
        return orm.raw;
    }

    /** Loads relations for models that whole SQL gave. */
    public void complete(List<Model> models, List<String> paths, Tracking tracking) {
        orm.relations.complete(
                models,
                paths.stream()
                        .map(path -> EagerPath.separate(path, EagerPath.WHOLE))
                        .toList(),
                tracking);
    }
}
