package io.sacn4j.tools.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;

/** Finds how a look, map or CID file is encoded. Digits and signs are the same in all code pages, so no guess changes a number. */
public final class TextEncodings {
    private TextEncodings() {}

    /** Tells whether a file begins as a ZIP archive or an old Office document does. */
    public static boolean isWorkbook(byte[] sample) {
        return head(sample).equals("PK\3\4") || head(sample).equals("\320\317\21\340");
    }

    public static Charset detect(byte[] sample) {
        String head = head(sample);
        // Most of such a file is ASCII, whose upper bytes are zero in the wide encodings.
        int[] zeros = new int[4];
        for (int i = 0; i < sample.length; i++) {
            zeros[i % 4] += sample[i] == 0 ? 1 : 0;
        }
        int often = sample.length / 16;
        if (zeros[1] > often && zeros[2] > often && (zeros[0] > often) != (zeros[3] > often)) {
            return Charset.forName(zeros[0] > often ? "UTF-32BE" : "UTF-32LE");
        }
        if (head.startsWith("\377\376") || (zeros[1] > often && zeros[0] <= often)) {
            return UTF_16LE;
        }
        if (head.startsWith("\376\377") || (zeros[0] > often && zeros[1] <= often)) {
            return UTF_16BE;
        }
        boolean isUtf8 = head.startsWith("\357\273\277")
                || !UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(sample), CharBuffer.allocate(sample.length), false)
                        .isError();
        return isUtf8 ? UTF_8 : Charset.forName("windows-1252");
    }

    private static String head(byte[] sample) {
        return new String(sample, 0, Math.min(sample.length, 4), ISO_8859_1);
    }
}
