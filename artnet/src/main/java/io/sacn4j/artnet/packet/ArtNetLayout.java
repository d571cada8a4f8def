package io.sacn4j.artnet.packet;

/** Where the fields lie, in bytes from the start of a datagram. */
final class ArtNetLayout {
    static final String IDENTIFIER = "Art-Net\0";
    static final int OPCODE = 8;
    static final int VERSION = 10;
    static final int CURRENT_VERSION = 14;

    static final int OP_POLL = 0x2000;
    static final int OP_POLL_REPLY = 0x2100;
    static final int OP_DMX = 0x5000;
    static final int OP_NZS = 0x5100;
    static final int OP_SYNC = 0x5200;

    /** The size of an ArtSync, and of the oldest ArtPoll. */
    static final int SHORTEST = 14;

    static final int DMX_SEQUENCE = 12;
    static final int DMX_PHYSICAL = 13;
    static final int DMX_PORT_ADDRESS = 14;
    static final int DMX_LENGTH = 16;
    static final int DMX_SLOTS = 18;

    static final int SYNC_SPARE = 12;

    static final int POLL_FLAGS = 12;
    static final int POLL_TARGET_TOP = 14;
    static final int POLL_TARGET_BOTTOM = 16;
    static final int POLL_OEM = 20;
    static final int POLL_SIZE = 22;
    static final int FLAG_TARGETED = 0x20;

    static final int REPLY_ADDRESS = 10;
    static final int REPLY_UDP_PORT = 14;
    static final int REPLY_NET = 18;
    static final int REPLY_SUB_NET = 19;
    static final int REPLY_OEM = 20;
    static final int REPLY_STATUS_1 = 23;
    static final int REPLY_SHORT_NAME = 26;
    static final int REPLY_LONG_NAME = 44;
    static final int REPLY_REPORT = 108;
    static final int REPLY_PORT_COUNT = 173;
    static final int REPLY_PORT_TYPES = 174;
    static final int REPLY_GOOD_INPUT = 178;
    static final int REPLY_GOOD_OUTPUT = 182;
    static final int REPLY_SW_IN = 186;
    static final int REPLY_SW_OUT = 190;
    static final int REPLY_STYLE = 200;
    static final int REPLY_BIND_ADDRESS = 207;
    static final int REPLY_BIND_INDEX = 211;
    static final int REPLY_STATUS_2 = 212;
    static final int REPLY_SIZE = 239;

    /** Up to the last port. The specification asks for 207 bytes, but all that is read here lies before this. */
    static final int SHORTEST_REPLY = REPLY_SW_OUT + PollReply.MAX_PORTS;

    static final int SHORT_NAME_SIZE = 18;
    static final int LONG_NAME_SIZE = 64;

    // A port's direction is that of its DMX512 socket, so an "output" takes data from the network.
    static final int TYPE_OUTPUT = 0x80;
    static final int TYPE_INPUT = 0x40;

    private ArtNetLayout() {}
}
