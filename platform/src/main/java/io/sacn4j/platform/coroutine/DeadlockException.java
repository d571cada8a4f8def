package io.sacn4j.platform.coroutine;

/**
 * Says that coroutines wait for something that nothing is left to do. The message names them and where they wait.
 *
 * @see Scheduler#keepAlive()
 */
public final class DeadlockException extends IllegalStateException {
    DeadlockException(String message) {
        super(message);
    }
}
