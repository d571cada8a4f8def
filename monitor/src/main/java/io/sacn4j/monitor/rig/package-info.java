/** Snapshots of what is on the network, in the shapes that the page and the routes show. */
@NullMarked
package io.sacn4j.monitor.rig;

import org.jspecify.annotations.NullMarked;
