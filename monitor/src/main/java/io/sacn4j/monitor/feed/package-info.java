/** The conversation with each open page, without its socket. */
@NullMarked
package io.sacn4j.monitor.feed;

import org.jspecify.annotations.NullMarked;
