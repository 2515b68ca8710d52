/** List endpoints and problem details for Spring MVC. */
@NullMarked
package dev.modelorm.web;

import org.jspecify.annotations.NullMarked;
