package dev.modelorm.internal.write;

import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.state.Identities;
import dev.modelorm.internal.state.ReadStamp;
import dev.modelorm.internal.state.RelationRevision;
import dev.modelorm.internal.state.ToMany;
import dev.modelorm.model.Model;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Records in the models' state what a save did to their relations. */
record Settlement(WriteContext context, SaveGraph graph) {

    /** Notes which relations the save goes through, so that a repeat after a rollback reaches the same models. */
    void begin() {
        reach(false);
    }

    private void reach(boolean written) {
        Identities identities = context.transactions.scopes().identities();
        ReadStamp now = null;
        for (int i = 0; i < graph.nodes.size(); i++) {
            SaveNode node = graph.nodes.get(i);
            for (int j = 0; node.descends && j < node.type.relations().size(); j++) {
                Relation relation = node.type.relations().get(j);
                if (relation.kind() != Relation.Kind.TO_ONE && graph.isSaved(node, relation)) {
                    now = now == null && identities != null ? identities.now() : now;
                    RelationRevision.reached(node.model, relation, now, written);
                }
            }
        }
    }

    /** Marks the relations as stored, until a rollback. */
    void settle() {
        if (!graph.childrenChanges.isEmpty() || !graph.shared.isEmpty()) {
            try (ThreadContext thread = context.transactions.scopes().enter()) {
                settleRelations(thread.scope().identities().now());
            }
        }
        reach(true);
        for (int i = graph.nodes.size() - 1; i >= 0; i--) {
            RelationRevision.saved(graph.nodes.get(i).model);
        }
    }

    private void settleRelations(ReadStamp now) {
        for (ChildrenChange change : graph.childrenChanges) {
            Relation relation = change.relation;
            ToMany many = relation.isToMany() ? ToMany.of(change.owner, relation) : null;
            if (many != null) {
                graph.revision.wroteThrough(many, written(change));
            }
            if (many == null || !change.edits.isEmpty()) {
                Object tenant = relation.crossesTenants() ? context.tenancy.view() : null;
                if (change.replaced != null) {
                    RelationRevision.replaced(change.owner, relation, change.replaced, tenant);
                }
                graph.revision.stored(change.owner, relation, change.edits, now, tenant);
            }
        }
        graph.shared.forEach(ref -> graph.revision.confine(ref, now, context.tenancy.view()));
        if (graph.revision.isEmpty()) {
            return;
        }
        // Whichever database rolls back takes it back.
        Set<JdbcDatabase> databases = new HashSet<>();
        graph.nodes.stream()
                .map(node -> node.write)
                .filter(Objects::nonNull)
                .forEach(write -> databases.add(write.table.database()));
        graph.childrenChanges.forEach(
                change -> databases.add(context.attacher.tableOf(change.owner).database()));
        databases.stream()
                .map(context.transactions::journal)
                .filter(Objects::nonNull)
                .forEach(graph.revision::recordIn);
    }

    /** The children that were stored before, and that this save has updated. */
    private List<Model> written(ChildrenChange change) {
        return change.edits.held().stream()
                .filter(child -> {
                    SaveNode node = graph.nodeOf(child);
                    return node != null && node.write != null && node.write.applied && !node.write.insert;
                })
                .toList();
    }
}
