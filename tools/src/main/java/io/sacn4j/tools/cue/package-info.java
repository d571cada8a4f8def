/** Lighting cues written as plain code: fades, pauses, follow-ons and GO. */
@NullMarked
package io.sacn4j.tools.cue;

import org.jspecify.annotations.NullMarked;
