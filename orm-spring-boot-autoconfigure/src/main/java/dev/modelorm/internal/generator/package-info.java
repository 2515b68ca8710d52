/** Writes the source of models for the tables of a database. */
@NullMarked
package dev.modelorm.internal.generator;

import org.jspecify.annotations.NullMarked;
