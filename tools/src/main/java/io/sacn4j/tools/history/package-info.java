/** Keeps recent traffic, and replays it through a receiver's state machine. It is no part of the API. */
@NullMarked
package io.sacn4j.tools.history;

import org.jspecify.annotations.NullMarked;
