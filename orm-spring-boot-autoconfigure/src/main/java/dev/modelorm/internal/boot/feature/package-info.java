/** Registers the optional features: list endpoints and tenants' settings. */
@NullMarked
package dev.modelorm.internal.boot.feature;

import org.jspecify.annotations.NullMarked;
