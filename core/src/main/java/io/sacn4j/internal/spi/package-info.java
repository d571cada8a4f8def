/** What the engine needs of a network: real sockets, the test kit's memory, or a capture file. */
@NullMarked
package io.sacn4j.internal.spi;

import org.jspecify.annotations.NullMarked;
