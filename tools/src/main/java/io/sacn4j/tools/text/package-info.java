/** Makes untrusted text safe to show. */
@NullMarked
package io.sacn4j.tools.text;

import org.jspecify.annotations.NullMarked;
