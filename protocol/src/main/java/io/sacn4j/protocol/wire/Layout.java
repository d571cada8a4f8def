package io.sacn4j.protocol.wire;

/** Where each field of a packet lies (E1.31 tables 4-1 to 4-3). Only the codec, this package and {@code packet}, uses it. */
public final class Layout {
    public static final int PREAMBLE = 0x0010_0000;
    public static final int IDENTIFIER_AT = 4;
    /** "ASC-E1.1", then "7" and three NULs. */
    public static final long IDENTIFIER_HEAD = 0x4153_432D_4531_2E31L;

    public static final int IDENTIFIER_TAIL = 0x3700_0000;

    public static final int ROOT_LAYER = 16;
    public static final int ROOT_VECTOR = 18;
    public static final int CID = 22;
    public static final int FRAMING_LAYER = 38;
    public static final int FRAMING_VECTOR = 40;
    public static final int NAME = 44;
    public static final int NAME_SIZE = 64;

    public static final int PRIORITY = 108;
    public static final int SYNC_ADDRESS = 109;
    public static final int SEQUENCE = 111;
    public static final int OPTIONS = 112;
    public static final int UNIVERSE = 113;
    public static final int DMP_LAYER = 115;
    public static final int START_CODE = 125;
    public static final int SLOTS = 126;
    public static final int MAX_DATA_SIZE = 638;

    // From the start of the DMP layer, which the draft has at another offset.
    public static final int DMP_VECTOR = 2;
    public static final int DMP_ADDRESS_TYPE = 3;
    public static final int DMP_FIRST_ADDRESS = 4;
    public static final int DMP_INCREMENT = 6;
    public static final int DMP_COUNT = 8;

    public static final int DRAFT_NAME_SIZE = 32;
    public static final int DRAFT_PRIORITY = 76;
    public static final int DRAFT_SEQUENCE = 77;
    public static final int DRAFT_UNIVERSE = 78;
    public static final int DRAFT_DMP_LAYER = 80;
    public static final int DRAFT_SLOTS = 90;

    public static final int SYNC_PACKET_SEQUENCE = 44;
    public static final int SYNC_PACKET_ADDRESS = 45;
    public static final int SYNC_PACKET_SIZE = 49;

    public static final int LIST_LAYER = 112;
    public static final int LIST_VECTOR = 114;
    public static final int PAGE = 118;
    public static final int LAST_PAGE = 119;
    public static final int LIST = 120;
    public static final int UNIVERSES_PER_PAGE = 512;

    public static final int ROOT_DRAFT = 3;
    public static final int ROOT_DATA = 4;
    public static final int ROOT_EXTENDED = 8;
    public static final int FRAMING_DATA = 2;
    public static final int FRAMING_SYNC = 1;
    public static final int FRAMING_DISCOVERY = 2;
    public static final int LIST_OF_UNIVERSES = 1;
    public static final int DMP_SET_PROPERTY = 2;
    public static final int DMP_BYTE_ARRAY = 0xA1;

    public static final int PREVIEW = 0x80;
    public static final int TERMINATED = 0x40;
    public static final int FORCE_SYNC = 0x20;

    private Layout() {}
}
