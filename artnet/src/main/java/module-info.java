/** Send and receive Art-Net. Start at {@link io.sacn4j.artnet.ArtNet}. Art-Net™ Designed by and Copyright Artistic Licence. */
module io.sacn4j.artnet {
    requires transitive io.sacn4j;
    requires static transitive org.jspecify;

    exports io.sacn4j.artnet;
    exports io.sacn4j.artnet.packet to
            io.sacn4j.tools;
}
