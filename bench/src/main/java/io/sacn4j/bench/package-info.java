/** Programs that bench/run measures, and the JMH benchmarks. */
@NullMarked
package io.sacn4j.bench;

import org.jspecify.annotations.NullMarked;
