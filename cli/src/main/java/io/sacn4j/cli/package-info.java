/** The entry point of the sacn command, and its list of commands. */
@NullMarked
package io.sacn4j.cli;

import org.jspecify.annotations.NullMarked;
