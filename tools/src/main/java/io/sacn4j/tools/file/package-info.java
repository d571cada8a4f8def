/** Reads text files in any encoding, and writes files whole or not at all. Not API. */
@NullMarked
package io.sacn4j.tools.file;

import org.jspecify.annotations.NullMarked;
