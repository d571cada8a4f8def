/** Time, as the rest of the platform layer sees it. */
@NullMarked
package io.sacn4j.platform;

import org.jspecify.annotations.NullMarked;
