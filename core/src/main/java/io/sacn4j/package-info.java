/** Send and receive sACN. Start at {@link io.sacn4j.Sacn}. */
@NullMarked
package io.sacn4j;

import org.jspecify.annotations.NullMarked;
