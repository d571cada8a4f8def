/** The back end on java.nio. */
@NullMarked
package io.sacn4j.platform.driver.nio;

import org.jspecify.annotations.NullMarked;
