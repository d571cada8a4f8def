package io.sacn4j.tools.capture;

import java.io.IOException;

/** Steps through the records of one container format. The fields describe the current frame, which is in the window. */
abstract class FrameSource {
    static final long NO_TIME = -1;
    static final long NANOS_PER_SECOND = 1_000_000_000;

    final Window window;
    int offset;
    int capturedLength;
    long wireLength;
    int linkType;
    int interfaceId;
    String interfaceName = "";
    long epochNanos;

    /** A crash can leave a file at its full length with its last pages unwritten. */
    boolean endedInZeros;

    FrameSource(Window window) {
        this.window = window;
    }

    static FrameSource detect(Window window) throws IOException {
        if (window.require(4)) {
            if (window.i32(0) == Pcapng.SECTION_HEADER) {
                return new PcapngSource(window);
            }
            if (PcapSource.isMagic(window.i32(0)) || PcapSource.isMagic(Integer.reverseBytes(window.i32(0)))) {
                return new PcapSource(window);
            }
        }
        window.require(FileTypes.SAMPLE_BYTES);
        throw FileTypes.refusal(window.array(), window.start(), window.available());
    }

    abstract boolean next() throws IOException;

    long droppedPackets() {
        return 0;
    }

    final int checkedLength(long length, String what) throws CaptureFormatException {
        if (length > Window.MAX_RECORD_BYTES) {
            throw damaged(what + " claims " + length + " bytes, and the limit is " + Window.MAX_RECORD_BYTES);
        }
        return (int) length;
    }

    final CaptureFormatException damaged(String cause) {
        return CaptureFormatException.damaged(window.offset(), cause);
    }

    static CaptureFormatException cutOffInHeader() {
        return new CaptureFormatException("the capture is cut off inside its file header and holds no packets");
    }
}
