/** Spring Data repositories for models. */
@NullMarked
package dev.modelorm.repository;

import org.jspecify.annotations.NullMarked;
