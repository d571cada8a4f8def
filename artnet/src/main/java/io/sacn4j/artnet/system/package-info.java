/** This machine's sockets and interfaces. */
@NullMarked
package io.sacn4j.artnet.system;

import org.jspecify.annotations.NullMarked;
