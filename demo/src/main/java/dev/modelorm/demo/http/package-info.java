/** What stands before the controllers: API keys, limits, the response cache and the SQL header. */
@NullMarked
package dev.modelorm.demo.http;

import org.jspecify.annotations.NullMarked;
