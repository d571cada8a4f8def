/** Merges, renumbers and bridges between sACN and Art-Net. */
@NullMarked
package io.sacn4j.tools.route;

import org.jspecify.annotations.NullMarked;
