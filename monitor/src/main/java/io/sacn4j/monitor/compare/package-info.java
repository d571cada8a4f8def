/** Compares two sources, the output or a saved look, slot by slot. */
@NullMarked
package io.sacn4j.monitor.compare;

import org.jspecify.annotations.NullMarked;
