/** Moving test patterns. */
@NullMarked
package io.sacn4j.tools.effect;

import org.jspecify.annotations.NullMarked;
