package io.sacn4j.tools.capture.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.capture.CaptureFormatException;
import io.sacn4j.tools.capture.format.LinkLayer;
import io.sacn4j.tools.capture.format.Pcapng;
import io.sacn4j.tools.capture.format.SpellText;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** The pcapng format. Positions count from the first byte of the current block. */
final class PcapngSource extends FrameSource {
    private static final int MIN_BLOCK_BYTES = 12;
    private static final int MAX_INTERFACES = 16_384;
    private static final long MAX_DROPS = Long.MAX_VALUE / 4;

    private final List<PcapngInterface> interfaces = new ArrayList<>();
    private boolean anyReadableInterface;
    private long dropped;
    private int type;
    private int length;

    PcapngSource(RecordBuffer buffer) throws IOException {
        super(buffer);
        if (!loadBlock()) {
            throw cutOffInHeader();
        }
        startSection();
        buffer.skip(length);
    }

    @Override
    public boolean next() throws IOException {
        while (loadBlock()) {
            boolean isFrame = readBlock();
            buffer.skip(length);
            if (isFrame) {
                return true;
            }
        }
        return false;
    }

    @Override
    public long droppedPackets() {
        return dropped;
    }

    private boolean loadBlock() throws IOException {
        if (!buffer.require(MIN_BLOCK_BYTES)) {
            return false;
        }
        type = buffer.i32(0);
        if (type == Pcapng.SECTION_HEADER) {
            buffer.order(buffer.u8(8) == 0x1a ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            if (buffer.i32(8) != Pcapng.BYTE_ORDER_MAGIC) {
                throw damaged("a section header has no byte-order mark, as after a transfer in text mode");
            }
        }
        endedInZeros = buffer.i64(0) == 0;
        if (endedInZeros) {
            return false;
        }
        length = Pcapng.padded(checkedLength(buffer.u32(4), "a block"));
        requireLength(MIN_BLOCK_BYTES);
        if (!buffer.require(length)) {
            return false;
        }
        int repeated = buffer.i32(length - 4);
        endedInZeros = repeated == 0 && (!buffer.require(length + 4) || buffer.i32(length) == 0);
        if (!endedInZeros && Pcapng.padded(repeated) != length) {
            throw damaged("a block begins with the length " + length + " and ends with " + buffer.u32(length - 4));
        }
        return !endedInZeros;
    }

    private boolean readBlock() throws CaptureFormatException {
        switch (type) {
            case Pcapng.ENHANCED_PACKET, Pcapng.OBSOLETE_PACKET -> {
                readPacket();
                return true;
            }
            case Pcapng.SIMPLE_PACKET -> {
                readSimplePacket();
                return true;
            }
            case Pcapng.SECTION_HEADER -> startSection();
            case Pcapng.INTERFACE -> readInterface();
            case Pcapng.STATISTICS -> readStatistics();
            default -> {}
        }
        return false;
    }

    private void startSection() throws CaptureFormatException {
        requireLength(28);
        if (buffer.u16(12) != 1) {
            throw new CaptureFormatException("pcapng version " + buffer.u16(12) + " is not supported, only version 1");
        }
        interfaces.clear();
    }

    private void readInterface() throws CaptureFormatException {
        requireLength(20);
        if (interfaces.size() == MAX_INTERFACES) {
            throw damaged("a section has more than the limit of " + MAX_INTERFACES + " interfaces");
        }
        int resolution = option(16, Pcapng.IF_TSRESOL, 1);
        long ticksPerSecond = PcapngInterface.ticksPerSecond(resolution < 0 ? 6 : buffer.u8(resolution));
        if (ticksPerSecond == 0) {
            throw damaged("an interface has the impossible time resolution " + buffer.u8(resolution));
        }
        int link = buffer.u16(8);
        long offsetSeconds = longOption(16, Pcapng.IF_TSOFFSET);
        interfaces.add(new PcapngInterface(link, buffer.u32(12), readName(), ticksPerSecond, offsetSeconds));
        anyReadableInterface |= LinkLayer.isSupported(link);
    }

    private String readName() {
        int at = option(16, Pcapng.IF_NAME, 1);
        if (at < 0) {
            return "";
        }
        int size = Math.min(buffer.u16(at - 2), Pcapng.MAX_NAME_BYTES);
        return new String(buffer.array(), buffer.start() + at, size, UTF_8).replace("\0", "");
    }

    private void readPacket() throws CaptureFormatException {
        requireLength(32);
        PcapngInterface link = select(type == Pcapng.ENHANCED_PACKET ? buffer.u32(8) : buffer.u16(8));
        if (buffer.u32(20) > length - 32) {
            throw damaged("a packet claims " + buffer.u32(20) + " bytes in a block of " + length);
        }
        epochNanos = link.epochNanos(buffer.u32(12) << 32 | buffer.u32(16));
        capturedLength = buffer.i32(20);
        wireLength = buffer.u32(24);
        offset = buffer.start() + 28;
    }

    private void readSimplePacket() throws CaptureFormatException {
        requireLength(16);
        PcapngInterface link = select(0);
        epochNanos = NO_TIME;
        wireLength = buffer.u32(8);
        long kept = link.snapLength == 0 ? wireLength : Math.min(wireLength, link.snapLength);
        capturedLength = (int) Math.min(kept, length - 16);
        offset = buffer.start() + 12;
    }

    private PcapngInterface select(long id) throws CaptureFormatException {
        if (id >= interfaces.size()) {
            throw damaged("a packet is from interface " + id + ", which the file does not describe");
        }
        PcapngInterface link = interfaces.get((int) id);
        if (!anyReadableInterface) {
            throw LinkLayer.refusal(link.linkType);
        }
        interfaceId = (int) id;
        interfaceName = link.name;
        linkType = link.linkType;
        return link;
    }

    private void readStatistics() throws CaptureFormatException {
        requireLength(24);
        int comment = option(20, Pcapng.COMMENT, 1);
        BlindSpell spell = comment < 0
                ? null
                : SpellText.decode(buffer.array(), buffer.start() + comment, buffer.u16(comment - 2));
        if (spell != null) {
            spells.accept(spell);
        }
        if (buffer.u32(8) < interfaces.size()) {
            PcapngInterface link = interfaces.get(buffer.i32(8));
            // Each block counts from the start of the capture.
            long total = Math.max(link.dropped, dropCount(Pcapng.ISB_IFDROP) + dropCount(Pcapng.ISB_OSDROP));
            dropped = Math.min(MAX_DROPS, dropped + total - link.dropped);
            link.dropped = total;
        }
    }

    private long dropCount(int code) {
        // All ones means that the count is unknown.
        return Math.max(0, Math.min(MAX_DROPS, longOption(20, code)));
    }

    private long longOption(int first, int code) {
        int at = option(first, code, Long.BYTES);
        return at < 0 ? 0 : buffer.i64(at);
    }

    /** The position of an option's value, or -1. */
    private int option(int first, int code, int minBytes) {
        int end = length - 4;
        int at = first;
        while (at + 4 <= end && buffer.u16(at) != Pcapng.END_OF_OPTIONS) {
            int size = buffer.u16(at + 2);
            if (buffer.u16(at) == code && size >= minBytes && at + 4 + size <= end) {
                return at + 4;
            }
            at += 4 + Pcapng.padded(size);
        }
        return -1;
    }

    private void requireLength(int minimum) throws CaptureFormatException {
        if (length < minimum) {
            throw damaged("a block has " + length + " bytes, and its type needs at least " + minimum);
        }
    }
}
