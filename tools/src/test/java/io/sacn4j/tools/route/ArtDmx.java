package io.sacn4j.tools.route;

/** Reads Art-Net as a node would, without the codec that wrote it. */
final class ArtDmx {
    /** Where the slots start. */
    static final int SLOTS = 18;

    private ArtDmx() {}

    /** Returns -1 for any other packet. */
    static int portAddress(byte[] datagram) {
        return datagram[0] == 'A' && datagram[9] == 0x50 ? (datagram[14] & 0xFF) | datagram[15] << 8 : -1;
    }

    static boolean isSync(byte[] datagram) {
        return datagram[0] == 'A' && datagram[9] == 0x52;
    }
}
