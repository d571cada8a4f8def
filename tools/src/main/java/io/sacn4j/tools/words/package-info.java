/** Numbers, times and addresses as people read them. Not API. */
@NullMarked
package io.sacn4j.tools.words;

import org.jspecify.annotations.NullMarked;
