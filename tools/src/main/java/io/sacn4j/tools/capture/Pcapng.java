package io.sacn4j.tools.capture;

/** The numbers of the pcapng format. */
final class Pcapng {
    static final int SECTION_HEADER = 0x0a0d0d0a;
    static final int INTERFACE = 1;
    static final int OBSOLETE_PACKET = 2;
    static final int SIMPLE_PACKET = 3;
    static final int STATISTICS = 5;
    static final int ENHANCED_PACKET = 6;

    static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;

    static final int END_OF_OPTIONS = 0;
    static final int SHB_USERAPPL = 4;
    static final int IF_NAME = 2;
    static final int IF_TSRESOL = 9;
    static final int IF_TSOFFSET = 14;
    static final int ISB_IFDROP = 5;
    static final int ISB_OSDROP = 7;

    /** Longer interface names are cut, in reading and in writing. */
    static final int MAX_NAME_BYTES = 256;

    private Pcapng() {}

    static int padded(int length) {
        return (length + 3) & ~3;
    }
}
