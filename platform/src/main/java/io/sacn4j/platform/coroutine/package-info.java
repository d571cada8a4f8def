/** Cooperative coroutines that run one at a time. Start at {@link io.sacn4j.platform.coroutine.Scheduler}. */
@NullMarked
package io.sacn4j.platform.coroutine;

import org.jspecify.annotations.NullMarked;
