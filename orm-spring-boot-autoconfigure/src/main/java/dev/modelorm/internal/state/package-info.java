/**
 * What the library remembers about each model: its stored values, identity, relations and undo steps. Other packages
 * read it, and change it only through {@code Loading}, {@code Changes}, {@code Identities} and the classes whose names
 * end in {@code Revision} or {@code Fill}. The package uses these words:
 *
 * <ul>
 * <li>A <em>tick</em> is a moment on a scope's {@code Timeline}. A <em>period</em> is the time since the scope's last
 *       write, rollback or new transaction, and is named by the tick at which it began.
 * <li>A <em>stamp</em> says in which scope, and at which tick, something was last read or written. What is
 *       <em>current</em> needs no new read. To <em>doubt</em> a model, or to <em>expire</em> a table or a relation, is
 *       to have it read again when it is next asked for.
 * <li>A <em>demand</em> says how recent the relations of a model must be when a read returns that model.
 * <li>A <em>failed</em> model carries edits of a rolled-back transaction or a conflicting write, so finds skip it. A
 *       <em>gone</em> model has had its row removed. Contents are <em>void</em> if the transaction that read them was
 *       rolled back, or ran while their owner's was suspended and has ended.
 * <li>A write <em>regroups</em> if it changes which rows some relation holds.
 * <li>A relation is <em>shown</em> if JSON and {@code toMap} include it, <em>narrowed</em> if a query loaded only some
 *       of its children, and <em>at hand</em> if using it runs no query.
 * <li>A value is <em>seen</em> once {@code onColumnChange} has returned it.
 * <li><em>Siblings</em> are models from one query, which load their relations together.
 * </ul>
 */
@NullMarked
package dev.modelorm.internal.state;

import org.jspecify.annotations.NullMarked;
