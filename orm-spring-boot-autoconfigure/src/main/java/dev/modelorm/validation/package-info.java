/** The outcome of validating a model. */
@NullMarked
package dev.modelorm.validation;

import org.jspecify.annotations.NullMarked;
