/** The auto-configurations, which an application names only to exclude them, and the reports of a failed start. */
@NullMarked
package dev.modelorm.autoconfigure;

import org.jspecify.annotations.NullMarked;
