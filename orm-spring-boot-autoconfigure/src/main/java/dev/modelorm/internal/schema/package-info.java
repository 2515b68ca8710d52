/** Compares tables with models, creates them, and removes their old rows. */
@NullMarked
package dev.modelorm.internal.schema;

import org.jspecify.annotations.NullMarked;
