/** A bounded queue and a binary signal, for handing work from one thread to another. */
@NullMarked
package io.sacn4j.platform.sync;

import org.jspecify.annotations.NullMarked;
