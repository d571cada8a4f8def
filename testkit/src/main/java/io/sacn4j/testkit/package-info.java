/** Test sACN code without sockets or waiting. Start at {@link io.sacn4j.testkit.VirtualNetwork}. */
@NullMarked
package io.sacn4j.testkit;

import org.jspecify.annotations.NullMarked;
