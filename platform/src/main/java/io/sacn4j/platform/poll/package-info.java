/** Waiting for many sockets on one thread. */
@NullMarked
package io.sacn4j.platform.poll;

import org.jspecify.annotations.NullMarked;
