/** What the observer knows to have happened, and when it could not see. */
@NullMarked
package io.sacn4j.tools.event;

import org.jspecify.annotations.NullMarked;
