/** Sending and receiving through queues and reactive streams instead of calls and callbacks. */
@NullMarked
package io.sacn4j.queue;

import org.jspecify.annotations.NullMarked;
