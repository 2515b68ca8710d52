/** Checks one model: Bean Validation, named rules and its own hook. */
@NullMarked
package dev.modelorm.internal.validation;

import org.jspecify.annotations.NullMarked;
