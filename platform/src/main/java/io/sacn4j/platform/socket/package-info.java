/** TCP and UDP sockets with batches, peeking and packet info. Start at {@link io.sacn4j.platform.socket.Backend}. */
@NullMarked
package io.sacn4j.platform.socket;

import org.jspecify.annotations.NullMarked;
