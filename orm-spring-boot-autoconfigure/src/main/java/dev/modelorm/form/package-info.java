/** Forms that a client draws from JSON, and the checks on what it sends back. Start at {@link Form}. */
@NullMarked
package dev.modelorm.form;

import org.jspecify.annotations.NullMarked;
