/** Hearing everything on a network without being told which universes are in use. */
@NullMarked
package io.sacn4j.tools.survey;

import org.jspecify.annotations.NullMarked;
