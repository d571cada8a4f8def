/** The commands that show what is on the network: discover and interfaces. */
@NullMarked
package io.sacn4j.cli.discover;

import org.jspecify.annotations.NullMarked;
