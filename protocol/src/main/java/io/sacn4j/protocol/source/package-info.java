/** The sending state machine: levels and the time in, packets out. */
@NullMarked
package io.sacn4j.protocol.source;

import org.jspecify.annotations.NullMarked;
