/** The priority and highest-level merge, usable without a network. */
@NullMarked
package io.sacn4j.protocol.merge;

import org.jspecify.annotations.NullMarked;
