/** Says what a capture holds when it has no sACN. Not API. */
@NullMarked
package io.sacn4j.tools.capture.contents;

import org.jspecify.annotations.NullMarked;
