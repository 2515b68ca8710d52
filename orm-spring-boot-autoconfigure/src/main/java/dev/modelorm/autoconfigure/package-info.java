/** Settings, beans and failure reports. Applications use the settings, and no class from here. */
@NullMarked
package dev.modelorm.autoconfigure;

import org.jspecify.annotations.NullMarked;
