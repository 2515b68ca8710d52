/** Runs the commands of {@code --orm.command}. */
@NullMarked
package dev.modelorm.internal.boot.command;

import org.jspecify.annotations.NullMarked;
