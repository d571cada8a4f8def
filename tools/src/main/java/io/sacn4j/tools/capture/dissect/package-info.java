/** Finds the UDP datagram in a captured frame. Not API. */
@NullMarked
package io.sacn4j.tools.capture.dissect;

import org.jspecify.annotations.NullMarked;
