/** The listen command, and its events as JSON or as text. */
@NullMarked
package io.sacn4j.cli.listen;

import org.jspecify.annotations.NullMarked;
