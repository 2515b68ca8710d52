/** The statement tree, and its rendering as SQL. */
@NullMarked
package dev.modelorm.internal.sql;

import org.jspecify.annotations.NullMarked;
