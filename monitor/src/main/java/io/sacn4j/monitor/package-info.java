/** The web monitor. Start at {@link io.sacn4j.monitor.Monitor}. */
@NullMarked
package io.sacn4j.monitor;

import org.jspecify.annotations.NullMarked;
