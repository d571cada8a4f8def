/** Reads and writes the four packets. */
@NullMarked
package io.sacn4j.artnet.packet;

import org.jspecify.annotations.NullMarked;
