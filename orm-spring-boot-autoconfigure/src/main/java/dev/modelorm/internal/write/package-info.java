/**
 * Saves and deletes models, with their hooks, validation and events. {@code Saver} and {@code Deleter} are the places
 * to start reading. The package uses these words:
 *
 * <ul>
 * <li>The <em>graph</em> of a save is every model that it reaches through relations. A {@code RowWrite} is the work for
 *       one of them.
 * <li>To <em>plan</em> a write is to give it its SQL. Writes of one <em>shape</em> have the same SQL and can share a
 *       batch. The <em>wanted</em> columns are those to read back. A write is <em>applied</em> once its model has the
 *       row's new values.
 * <li>To <em>tie</em> a child is to point it at its parent, and to <em>let it go</em> is to set that reference to null.
 *       An <em>orphan</em> is a child that is deleted instead.
 * <li>A <em>link</em> is a row of a many-to-many's table. A <em>mark</em> is the value of a soft-delete column, and a
 *       <em>removal</em> is a real DELETE.
 * <li>A <em>stamp</em> here is a column that records when, or by whom, a row was written.
 * <li>An event is <em>heard</em> if a listener waits for it. To <em>announce</em> writes is to run their after-hooks
 *       and publish their events.
 * </ul>
 */
@NullMarked
package dev.modelorm.internal.write;

import org.jspecify.annotations.NullMarked;
