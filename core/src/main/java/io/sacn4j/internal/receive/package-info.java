/** Receivers and detectors: the receiving state machine, with its group memberships. */
@NullMarked
package io.sacn4j.internal.receive;

import org.jspecify.annotations.NullMarked;
