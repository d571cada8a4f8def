/** Universe discovery as a listener sees it. */
@NullMarked
package io.sacn4j.protocol.discovery;

import org.jspecify.annotations.NullMarked;
