/** Whole programs to read and run. Each multicasts on every usable interface. */
@NullMarked
package io.sacn4j.examples;

import org.jspecify.annotations.NullMarked;
