package io.sacn4j;

/** A listener that has been added. It need not be closed if it should live as long as what it listens to. */
public interface Registration extends AutoCloseable {
    /** Removes the listener. A call to it that has begun on another thread runs to its end. */
    @Override
    void close();
}
