/** The live grid of one universe on a terminal. */
@NullMarked
package io.sacn4j.cli.grid;

import org.jspecify.annotations.NullMarked;
