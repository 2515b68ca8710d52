/** Reports to Micrometer and Actuator. */
@NullMarked
package dev.modelorm.internal.boot.monitoring;

import org.jspecify.annotations.NullMarked;
