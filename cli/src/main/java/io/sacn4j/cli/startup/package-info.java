/** Makes the class archive from which the launchers start Java. */
@NullMarked
package io.sacn4j.cli.startup;

import org.jspecify.annotations.NullMarked;
