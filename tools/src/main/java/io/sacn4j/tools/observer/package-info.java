/** The one observer behind the doctor, the history and the monitor. */
@NullMarked
package io.sacn4j.tools.observer;

import org.jspecify.annotations.NullMarked;
