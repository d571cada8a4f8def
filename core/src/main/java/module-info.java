/** Send and receive sACN (ANSI E1.31). Start at {@link io.sacn4j.Sacn}. */
module io.sacn4j {
    requires transitive io.sacn4j.platform;
    requires transitive io.sacn4j.protocol;
    requires static transitive org.jspecify;

    exports io.sacn4j;
    exports io.sacn4j.pixel;
    exports io.sacn4j.queue;
    exports io.sacn4j.internal to
            io.sacn4j.artnet,
            io.sacn4j.testkit,
            io.sacn4j.tools;
    exports io.sacn4j.internal.delivery to
            io.sacn4j.artnet;
    exports io.sacn4j.internal.link to
            io.sacn4j.artnet,
            io.sacn4j.testkit,
            io.sacn4j.tools;
    exports io.sacn4j.internal.loop to
            io.sacn4j.artnet;
    exports io.sacn4j.internal.receive to
            io.sacn4j.artnet,
            io.sacn4j.tools;
    exports io.sacn4j.internal.send to
            io.sacn4j.artnet;
    exports io.sacn4j.internal.spi to
            io.sacn4j.artnet,
            io.sacn4j.testkit,
            io.sacn4j.tools;
}
