/** What the doctor and a history know, put in order for people. It is no part of the API. */
@NullMarked
package io.sacn4j.tools.internal.report;

import org.jspecify.annotations.NullMarked;
