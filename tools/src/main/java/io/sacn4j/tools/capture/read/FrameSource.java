package io.sacn4j.tools.capture.read;

import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.capture.CaptureFormatException;
import io.sacn4j.tools.capture.format.Pcapng;
import java.io.IOException;
import java.util.function.Consumer;

/** Steps through the records of one container format. The fields describe the current frame, which is in the window. */
public abstract class FrameSource {
    static final long NO_TIME = -1;
    public static final long NANOS_PER_SECOND = 1_000_000_000;

    public final RecordBuffer buffer;
    public int offset;
    public int capturedLength;
    public long wireLength;
    public int linkType;
    public int interfaceId;
    public String interfaceName = "";
    public long epochNanos;

    /** A crash can leave a file at its full length with its last pages unwritten. */
    public boolean endedInZeros;

    /** Hears of each spell of blindness that the file notes between its frames. */
    public Consumer<BlindSpell> spells = spell -> {};

    FrameSource(RecordBuffer buffer) {
        this.buffer = buffer;
    }

    public static FrameSource detect(RecordBuffer buffer) throws IOException {
        if (buffer.require(4)) {
            if (buffer.i32(0) == Pcapng.SECTION_HEADER) {
                return new PcapngSource(buffer);
            }
            if (PcapSource.isMagic(buffer.i32(0)) || PcapSource.isMagic(Integer.reverseBytes(buffer.i32(0)))) {
                return new PcapSource(buffer);
            }
        }
        buffer.require(FileTypes.SAMPLE_BYTES);
        throw FileTypes.refusal(buffer.array(), buffer.start(), buffer.available());
    }

    public abstract boolean next() throws IOException;

    public long droppedPackets() {
        return 0;
    }

    final int checkedLength(long length, String what) throws CaptureFormatException {
        if (length > RecordBuffer.MAX_RECORD_BYTES) {
            throw damaged(what + " claims " + length + " bytes, and the limit is " + RecordBuffer.MAX_RECORD_BYTES);
        }
        return (int) length;
    }

    final CaptureFormatException damaged(String cause) {
        return CaptureFormatException.damaged(buffer.offset(), cause);
    }

    static CaptureFormatException cutOffInHeader() {
        return new CaptureFormatException("the capture is cut off inside its file header and holds no packets");
    }
}
