/** Byte layouts, packet writing and the tables that the state machines share. */
@NullMarked
package io.sacn4j.protocol.wire;

import org.jspecify.annotations.NullMarked;
