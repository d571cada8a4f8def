/** Says what is wrong with sACN traffic and how to fix it. Start at {@link io.sacn4j.tools.doctor.Doctor}. */
@NullMarked
package io.sacn4j.tools.doctor;

import org.jspecify.annotations.NullMarked;
