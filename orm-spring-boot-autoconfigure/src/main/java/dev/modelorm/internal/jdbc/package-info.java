/** The one place that runs a statement: connections, errors and the log. */
@NullMarked
package dev.modelorm.internal.jdbc;

import org.jspecify.annotations.NullMarked;
