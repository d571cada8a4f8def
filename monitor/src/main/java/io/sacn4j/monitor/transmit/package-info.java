/** The monitor's own source. */
@NullMarked
package io.sacn4j.monitor.transmit;

import org.jspecify.annotations.NullMarked;
