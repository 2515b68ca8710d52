/** What belongs to the current thread: its scope, its open transactions and its tenant. */
@NullMarked
package dev.modelorm.internal.scope;

import org.jspecify.annotations.NullMarked;
