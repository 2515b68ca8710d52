/** Helps applications test their models and repositories. */
@NullMarked
package dev.modelorm.test;

import org.jspecify.annotations.NullMarked;
