/** The command that serves the web monitor. */
@NullMarked
package io.sacn4j.cli.monitor;

import org.jspecify.annotations.NullMarked;
