package io.sacn4j.platform.coroutine;

/** Unwinds a cancelled coroutine. An error, so that {@code catch (Exception e)} in a loop cannot keep it alive. */
final class CancellationError extends Error {
    CancellationError() {
        super("The coroutine was cancelled; let this error pass so that it can end", null, true, false);
    }
}
