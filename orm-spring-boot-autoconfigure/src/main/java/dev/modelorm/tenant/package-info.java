/** Who the current tenant is, and where its rows are. */
@NullMarked
package dev.modelorm.tenant;

import org.jspecify.annotations.NullMarked;
