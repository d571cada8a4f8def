/** What every command shares: options, input, output, stopping and errors. */
@NullMarked
package io.sacn4j.cli.common;

import org.jspecify.annotations.NullMarked;
