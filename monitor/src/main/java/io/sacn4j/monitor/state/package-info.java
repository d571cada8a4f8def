/** Snapshots of what is on the network, in the shapes that the page and the routes show. */
@NullMarked
package io.sacn4j.monitor.state;

import org.jspecify.annotations.NullMarked;
