/** Ranks the sources of each universe as a receiver does. */
@NullMarked
package io.sacn4j.tools.doctor.priority;

import org.jspecify.annotations.NullMarked;
