package io.sacn4j.tools.capture.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Unzips joined gzip files in a loop. The JDK recurses for each, so a run of empty ones overflows its stack. */
final class GzipMembers extends GZIPInputStream {
    private boolean reading;

    GzipMembers(InputStream in, int bufferBytes) throws IOException {
        super(in, bufferBytes);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (reading) {
            return 0;
        }
        reading = true;
        try {
            int read;
            do {
                read = super.read(bytes, offset, length);
            } while (read == 0 && length > 0);
            return read;
        } finally {
            reading = false;
        }
    }
}
