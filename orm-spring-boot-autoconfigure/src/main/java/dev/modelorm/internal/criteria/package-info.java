/** Conditions and joins as the user stated them, by names that are not yet checked against a model. */
@NullMarked
package dev.modelorm.internal.criteria;

import org.jspecify.annotations.NullMarked;
