/** Reading sACN packets. */
@NullMarked
package io.sacn4j.protocol.packet;

import org.jspecify.annotations.NullMarked;
