/** Which interfaces exist, which are usable, and how that changes. */
@NullMarked
package io.sacn4j.internal.link;

import org.jspecify.annotations.NullMarked;
