/** Writes datagrams as pcapng. Not API. */
@NullMarked
package io.sacn4j.tools.capture.write;

import org.jspecify.annotations.NullMarked;
