/** Records traffic, plays it back, and saves the look that it gives. */
@NullMarked
package io.sacn4j.tools.replay;

import org.jspecify.annotations.NullMarked;
