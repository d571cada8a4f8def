/** What the doctor and a history know, put in order for people. It is no part of the API. */
@NullMarked
package io.sacn4j.tools.report;

import org.jspecify.annotations.NullMarked;
