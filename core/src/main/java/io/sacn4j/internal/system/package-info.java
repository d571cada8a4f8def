/** The network as the operating system provides it. */
@NullMarked
package io.sacn4j.internal.system;

import org.jspecify.annotations.NullMarked;
