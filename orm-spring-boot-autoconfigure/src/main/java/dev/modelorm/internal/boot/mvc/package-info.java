/** Fits models into servlet requests and Spring MVC's binding. */
@NullMarked
package dev.modelorm.internal.boot.mvc;

import org.jspecify.annotations.NullMarked;
