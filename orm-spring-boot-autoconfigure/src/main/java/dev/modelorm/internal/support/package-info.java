/** Small helpers for lists, names and caching, which every layer may use. */
@NullMarked
package dev.modelorm.internal.support;

import org.jspecify.annotations.NullMarked;
