/** What the tools, the monitor and the command share. It is no part of the API. */
@NullMarked
package io.sacn4j.tools.internal;

import org.jspecify.annotations.NullMarked;
