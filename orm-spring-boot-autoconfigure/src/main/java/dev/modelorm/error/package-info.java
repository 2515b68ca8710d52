/** What the library throws besides Spring's own data access exceptions. */
@NullMarked
package dev.modelorm.error;

import org.jspecify.annotations.NullMarked;
