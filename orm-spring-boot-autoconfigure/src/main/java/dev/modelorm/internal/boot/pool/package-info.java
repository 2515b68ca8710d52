/** Makes each database's connection pool and transaction manager. */
@NullMarked
package dev.modelorm.internal.boot.pool;

import org.jspecify.annotations.NullMarked;
