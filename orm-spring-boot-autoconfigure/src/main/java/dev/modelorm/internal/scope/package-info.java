/** What belongs to the current thread: the identity map, open transactions and their undo journals. */
@NullMarked
package dev.modelorm.internal.scope;

import org.jspecify.annotations.NullMarked;
