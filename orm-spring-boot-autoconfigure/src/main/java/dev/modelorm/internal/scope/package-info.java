/**
 * What belongs to the current thread: its scope, its open transactions and its tenant. The package uses these words:
 *
 * <ul>
 * <li>A <em>scope</em> is the lifetime of an identity map: a request, a block, a transaction or one call.
 * <li>Spring owns transactions. The library <em>follows</em> one by registering a {@code Transaction} with it, which
 *       restores the models on a rollback.
 * <li>An <em>implicit</em> transaction is one that the library opened for a single write. A <em>doomed</em> one is
 *       marked rollback-only, and a <em>lost</em> one has already been rolled back by the database.
 * <li>A <em>leftover</em> is the connection of an ended transaction, which Spring keeps bound while after-commit
 *       listeners run.
 * <li>A <em>view</em> says whose rows may be touched: one tenant's, or those of all.
 * </ul>
 */
@NullMarked
package dev.modelorm.internal.scope;

import org.jspecify.annotations.NullMarked;
