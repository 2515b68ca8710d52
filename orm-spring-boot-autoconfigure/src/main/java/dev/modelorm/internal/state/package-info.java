/** All that is remembered of an instance: its snapshot, identity, relations, siblings and undo steps. Other packages
 * read it, and change it only through {@code Loading}, {@code Revision}, {@code RelationRevision}, {@code RelationFill}
 * and {@code Identities}. */
@NullMarked
package dev.modelorm.internal.state;

import org.jspecify.annotations.NullMarked;
