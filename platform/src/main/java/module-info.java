/** Sockets, poll, queue, signal and coroutines. Knows nothing of sACN. */
module io.sacn4j.platform {
    requires com.sun.jna;
    requires java.logging;
    requires static transitive org.jspecify;

    exports io.sacn4j.platform;
    exports io.sacn4j.platform.poll;
    exports io.sacn4j.platform.socket;
    exports io.sacn4j.platform.coroutine;
    exports io.sacn4j.platform.sync;
    exports io.sacn4j.platform.thread to
            io.sacn4j;
    exports io.sacn4j.platform.driver.windows to
            io.sacn4j;
}
