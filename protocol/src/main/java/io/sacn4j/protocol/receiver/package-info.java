/** The receiving state machine: datagrams and the time in, frames and events out. */
@NullMarked
package io.sacn4j.protocol.receiver;

import org.jspecify.annotations.NullMarked;
