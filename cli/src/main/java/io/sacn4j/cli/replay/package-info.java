/** The commands that save traffic or a look, and play traffic back. */
@NullMarked
package io.sacn4j.cli.replay;

import org.jspecify.annotations.NullMarked;
