/** The engine's threads, its time, and the guarded calls into user code. */
@NullMarked
package io.sacn4j.internal.loop;

import org.jspecify.annotations.NullMarked;
