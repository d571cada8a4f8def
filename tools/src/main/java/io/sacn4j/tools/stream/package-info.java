/** Follows one source's packets on one universe as a receiver would: sequence numbers and timeouts. Not API. */
@NullMarked
package io.sacn4j.tools.stream;

import org.jspecify.annotations.NullMarked;
