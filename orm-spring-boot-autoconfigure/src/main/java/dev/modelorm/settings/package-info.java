/** One record of settings for each tenant, checked against a form. */
@NullMarked
package dev.modelorm.settings;

import org.jspecify.annotations.NullMarked;
