/** The demo command: two desks and a receiver on 127.0.0.1. */
@NullMarked
package io.sacn4j.cli.demo;

import org.jspecify.annotations.NullMarked;
