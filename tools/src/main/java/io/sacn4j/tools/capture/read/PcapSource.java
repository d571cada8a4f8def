package io.sacn4j.tools.capture.read;

import io.sacn4j.tools.capture.format.LinkLayer;
import java.io.IOException;
import java.nio.ByteOrder;

/** The classic pcap format. */
final class PcapSource extends FrameSource {
    private static final int MAGIC_MICROS = 0xa1b2c3d4;
    private static final int MAGIC_NANOS = 0xa1b23c4d;
    private static final int FILE_HEADER_BYTES = 24;
    private static final int RECORD_HEADER_BYTES = 16;

    private final int nanosPerTick;

    static boolean isMagic(int magic) {
        return magic == MAGIC_MICROS || magic == MAGIC_NANOS;
    }

    PcapSource(RecordBuffer buffer) throws IOException {
        super(buffer);
        if (!buffer.require(FILE_HEADER_BYTES)) {
            throw cutOffInHeader();
        }
        if (!isMagic(buffer.i32(0))) {
            buffer.order(ByteOrder.LITTLE_ENDIAN);
        }
        nanosPerTick = buffer.i32(0) == MAGIC_NANOS ? 1 : 1000;
        // The upper half holds the length of the frame check sequence.
        linkType = buffer.i32(20) & 0xffff;
        if (!LinkLayer.isSupported(linkType)) {
            throw LinkLayer.refusal(linkType);
        }
        buffer.skip(FILE_HEADER_BYTES);
    }

    @Override
    public boolean next() throws IOException {
        if (!buffer.require(RECORD_HEADER_BYTES)) {
            return false;
        }
        endedInZeros = buffer.i64(0) == 0 && buffer.i64(8) == 0;
        capturedLength = checkedLength(buffer.u32(8) + RECORD_HEADER_BYTES, "a packet") - RECORD_HEADER_BYTES;
        if (endedInZeros || !buffer.require(RECORD_HEADER_BYTES + capturedLength)) {
            return false;
        }
        epochNanos = buffer.u32(0) * NANOS_PER_SECOND + buffer.u32(4) * nanosPerTick;
        wireLength = buffer.u32(12);
        offset = buffer.start() + RECORD_HEADER_BYTES;
        buffer.skip(RECORD_HEADER_BYTES + capturedLength);
        return true;
    }
}
