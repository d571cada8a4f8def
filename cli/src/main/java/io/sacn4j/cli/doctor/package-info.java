/** The doctor and decode commands. */
@NullMarked
package io.sacn4j.cli.doctor;

import org.jspecify.annotations.NullMarked;
