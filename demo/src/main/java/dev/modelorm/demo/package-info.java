/** A contacts API: models, controllers and settings. */
@NullMarked
package dev.modelorm.demo;

import org.jspecify.annotations.NullMarked;
