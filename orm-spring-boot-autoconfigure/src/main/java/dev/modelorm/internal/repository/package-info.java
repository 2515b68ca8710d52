/** Spring Data repositories over the manager. */
@NullMarked
package dev.modelorm.internal.repository;

import org.jspecify.annotations.NullMarked;
