/** The probe: a program that the lab runs on each of its hosts and steers through standard input. */
@NullMarked
package io.sacn4j.lab;

import org.jspecify.annotations.NullMarked;
