/** Reads pcap and pcapng files, and records datagrams as pcapng. */
@NullMarked
package io.sacn4j.tools.capture;

import org.jspecify.annotations.NullMarked;
