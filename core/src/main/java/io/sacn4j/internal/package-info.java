/** The engine behind {@link io.sacn4j.Sacn}. */
@NullMarked
package io.sacn4j.internal;

import org.jspecify.annotations.NullMarked;
