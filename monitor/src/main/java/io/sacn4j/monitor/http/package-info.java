/** The HTTP server, its routes and its refusals. */
@NullMarked
package io.sacn4j.monitor.http;

import org.jspecify.annotations.NullMarked;
