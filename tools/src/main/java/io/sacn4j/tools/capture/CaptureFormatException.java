package io.sacn4j.tools.capture;

import java.io.IOException;

/** The input is not a capture that can be read. The message names the cause, and holds no text from the input. */
public final class CaptureFormatException extends IOException {
    private static final long serialVersionUID = 1;

    public CaptureFormatException(String message) {
        super(message);
    }

    public static CaptureFormatException damaged(long offset, String cause) {
        return new CaptureFormatException(
                "the capture is damaged at byte " + offset + ": " + cause + "; pcapfix may be able to repair it");
    }
}
