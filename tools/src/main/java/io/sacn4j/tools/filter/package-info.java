/** Chooses datagrams by universe and by interface. Not API. */
@NullMarked
package io.sacn4j.tools.filter;

import org.jspecify.annotations.NullMarked;
