/** The back end on libc, for 64-bit little-endian Linux. */
@NullMarked
package io.sacn4j.platform.driver.linux;

import org.jspecify.annotations.NullMarked;
