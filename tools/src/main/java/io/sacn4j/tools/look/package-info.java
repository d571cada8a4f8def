/** Levels as people write them: CSV looks and desk syntax. */
@NullMarked
package io.sacn4j.tools.look;

import org.jspecify.annotations.NullMarked;
