/** The values that sACN receivers and sources deal in: frames, sources, events and the standard's limits. */
@NullMarked
package io.sacn4j.protocol;

import org.jspecify.annotations.NullMarked;
