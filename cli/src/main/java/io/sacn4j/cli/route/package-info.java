/** {@code sacn route}. */
@NullMarked
package io.sacn4j.cli.route;

import org.jspecify.annotations.NullMarked;
