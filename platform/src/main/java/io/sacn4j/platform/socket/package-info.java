/**
 * TCP and UDP sockets with batches, peeking and packet info. Start at {@link io.sacn4j.platform.socket.Backend}.
 *
 * <p>Sockets are thread-safe and batches are not. Options, endpoints, records and enums are immutable.
 */
@NullMarked
package io.sacn4j.platform.socket;

import org.jspecify.annotations.NullMarked;
