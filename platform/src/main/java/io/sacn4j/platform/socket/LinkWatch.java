package io.sacn4j.platform.socket;

/** Tells cheaply whether the list of interfaces is worth reading again. Thread-safe. */
public interface LinkWatch extends AutoCloseable {
    /**
     * Returns false only if no link, address or route has changed since the last call, or since the watch was opened.
     * Never waits. Where the system cannot tell, and after closing, the answer is always true.
     */
    boolean mayHaveChanged();

    @Override
    void close();
}
