/** Sources: the sending state machine behind a lock, with its sockets. */
@NullMarked
package io.sacn4j.internal.send;

import org.jspecify.annotations.NullMarked;
