/** Examples of the platform layer. */
@NullMarked
package io.sacn4j.examples.platform;

import org.jspecify.annotations.NullMarked;
