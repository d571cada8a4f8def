/**
 * The sACN codec, merger and state machines. Nothing here has a socket, a thread or a clock: the state machines take
 * nanoseconds that start at 0 and never go back, and give {@link Long#MAX_VALUE} for "no deadline".
 */
module io.sacn4j.protocol {
    requires static transitive org.jspecify;

    exports io.sacn4j.protocol;
    exports io.sacn4j.protocol.merge;
    exports io.sacn4j.protocol.packet;
    exports io.sacn4j.protocol.discovery to
            io.sacn4j;
    exports io.sacn4j.protocol.receiver to
            io.sacn4j,
            io.sacn4j.tools;
    exports io.sacn4j.protocol.source to
            io.sacn4j;
    exports io.sacn4j.protocol.time to
            io.sacn4j,
            io.sacn4j.artnet;
    exports io.sacn4j.protocol.wire to
            io.sacn4j,
            io.sacn4j.artnet,
            io.sacn4j.testkit,
            io.sacn4j.tools;
}
