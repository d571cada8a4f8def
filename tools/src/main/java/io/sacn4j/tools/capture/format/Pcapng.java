package io.sacn4j.tools.capture.format;

/** The numbers of the pcapng format. */
public final class Pcapng {
    public static final int SECTION_HEADER = 0x0a0d0d0a;
    public static final int INTERFACE = 1;
    public static final int OBSOLETE_PACKET = 2;
    public static final int SIMPLE_PACKET = 3;
    public static final int STATISTICS = 5;
    public static final int ENHANCED_PACKET = 6;

    public static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;

    public static final int END_OF_OPTIONS = 0;
    public static final int COMMENT = 1;
    public static final int SHB_USERAPPL = 4;
    public static final int IF_NAME = 2;
    public static final int IF_TSRESOL = 9;
    public static final int IF_TSOFFSET = 14;
    public static final int ISB_IFDROP = 5;
    public static final int ISB_OSDROP = 7;

    /** Longer interface names are cut, in reading and in writing. */
    public static final int MAX_NAME_BYTES = 256;

    private Pcapng() {}

    public static int padded(int length) {
        return (length + 3) & ~3;
    }
}
