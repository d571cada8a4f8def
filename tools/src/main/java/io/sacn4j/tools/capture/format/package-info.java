/** The numbers and link layers that reading and writing captures share. Not API. */
@NullMarked
package io.sacn4j.tools.capture.format;

import org.jspecify.annotations.NullMarked;
