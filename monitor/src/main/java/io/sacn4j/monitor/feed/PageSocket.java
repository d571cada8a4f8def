package io.sacn4j.monitor.feed;

/** The socket to one page. No method blocks. */
public interface PageSocket {
    /** Starts to send, and runs {@code written} on any thread once the text has left. */
    void send(String text, Runnable written);

    /** Drops the connection without waiting for the page. */
    void drop();
}
