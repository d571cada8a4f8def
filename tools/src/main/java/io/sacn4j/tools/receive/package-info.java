/** What the command and the monitor need of a receiver beyond its API. Not API. */
@NullMarked
package io.sacn4j.tools.receive;

import org.jspecify.annotations.NullMarked;
