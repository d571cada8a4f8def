/** A page's way through the history: its marks, and the frame before or after. */
@NullMarked
package io.sacn4j.monitor.timeline;

import org.jspecify.annotations.NullMarked;
