/** Spring application events that writes publish. */
@NullMarked
package dev.modelorm.event;

import org.jspecify.annotations.NullMarked;
