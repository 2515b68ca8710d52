/** The base class of models, and the annotations that map them to tables. */
@NullMarked
package dev.modelorm.model;

import org.jspecify.annotations.NullMarked;
