/** What a back end must provide, and the logic that all share. Drivers never block except in a selector. */
@NullMarked
package io.sacn4j.platform.driver;

import org.jspecify.annotations.NullMarked;
