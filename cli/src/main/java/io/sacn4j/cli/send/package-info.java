/** The send command. */
@NullMarked
package io.sacn4j.cli.send;

import org.jspecify.annotations.NullMarked;
