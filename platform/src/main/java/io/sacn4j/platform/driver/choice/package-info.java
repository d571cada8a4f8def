/** Chooses between the back ends. Not API. */
@NullMarked
package io.sacn4j.platform.driver.choice;

import org.jspecify.annotations.NullMarked;
