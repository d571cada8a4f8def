/** What sees every frame: the latest levels, scope traces and the flicker finder. */
@NullMarked
package io.sacn4j.monitor.levels;

import org.jspecify.annotations.NullMarked;
