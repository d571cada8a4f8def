/** The rules of Art-Net, without a socket, a thread or a clock. Times are nanoseconds from 0. Nothing here is thread-safe. */
@NullMarked
package io.sacn4j.artnet.machine;

import org.jspecify.annotations.NullMarked;
