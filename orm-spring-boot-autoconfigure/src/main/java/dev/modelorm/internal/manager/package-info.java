/** The implementations of the public interfaces: thin, they only delegate. */
@NullMarked
package dev.modelorm.internal.manager;

import org.jspecify.annotations.NullMarked;
