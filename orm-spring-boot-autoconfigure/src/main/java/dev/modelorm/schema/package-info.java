/** Creates, checks and cleans the tables of an application's models. */
@NullMarked
package dev.modelorm.schema;

import org.jspecify.annotations.NullMarked;
