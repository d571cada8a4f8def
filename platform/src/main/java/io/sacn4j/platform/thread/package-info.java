/** What code needs that runs on its users' threads, which may be interrupted or short of stack. Not API. */
@NullMarked
package io.sacn4j.platform.thread;

import org.jspecify.annotations.NullMarked;
