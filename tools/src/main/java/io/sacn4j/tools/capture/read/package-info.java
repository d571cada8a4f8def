/** Reads the frames of pcap and pcapng files. Not API. */
@NullMarked
package io.sacn4j.tools.capture.read;

import org.jspecify.annotations.NullMarked;
