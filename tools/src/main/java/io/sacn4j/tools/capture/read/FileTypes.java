package io.sacn4j.tools.capture.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sacn4j.tools.capture.CaptureFormatException;
import java.util.List;

/** Names the files that people mistake for a capture. */
final class FileTypes {
    static final int SAMPLE_BYTES = 512;

    private static final String UNPACK = "; unpack it first";
    private static final String CONVERT = "; open it in Wireshark and save it as pcapng";
    private static final String SAVE = "; in Wireshark, use File > Save As to get a capture";

    private record Signature(int offset, String magic, String description) {}

    private static final List<Signature> SIGNATURES = List.of(
            new Signature(0, "PK\3\4", "a zip archive or an Office document" + UNPACK),
            new Signature(0, "7z\274\257", "a 7-Zip archive" + UNPACK),
            new Signature(0, "Rar!", "a RAR archive" + UNPACK),
            new Signature(257, "ustar", "a tar archive" + UNPACK),
            new Signature(0, "BZh", "compressed with bzip2" + UNPACK),
            new Signature(0, "\3757zXZ", "compressed with xz" + UNPACK),
            new Signature(0, "(\265/\375", "compressed with Zstandard" + UNPACK),
            new Signature(0, "\4\"M\30", "compressed with LZ4" + UNPACK),
            new Signature(0, "\37\213", "gzipped twice" + UNPACK),
            new Signature(0, "GMBU", "a Network Monitor capture" + CONVERT),
            new Signature(0, "snoop\0", "a snoop capture" + CONVERT),
            new Signature(0, "4\315\262\241", "a modified pcap" + CONVERT),
            new Signature(0, "\241\262\3154", "a modified pcap" + CONVERT),
            new Signature(0, "%PDF", "a PDF document" + SAVE),
            new Signature(0, "\211PNG", "a PNG image" + SAVE),
            new Signature(0, "\377\330\377", "a JPEG image" + SAVE),
            new Signature(0, "GIF8", "a GIF image" + SAVE),
            new Signature(0, "\177ELF", "a program"),
            new Signature(0, "MZ", "a Windows program"),
            new Signature(0, "\377\376", "UTF-16 text, as PowerShell's > makes of any output; write it with -w FILE"),
            new Signature(0, "\376\377", "UTF-16 text" + SAVE));

    private FileTypes() {}

    static CaptureFormatException refusal(byte[] bytes, int offset, int length) {
        String head = new String(bytes, offset, Math.min(length, SAMPLE_BYTES), ISO_8859_1);
        return new CaptureFormatException("not a pcap or pcapng capture: the file is " + describe(head));
    }

    private static String describe(String head) {
        if (head.isEmpty()) {
            return "empty";
        }
        for (Signature signature : SIGNATURES) {
            if (head.startsWith(signature.magic(), signature.offset())) {
                return signature.description();
            }
        }
        if (head.chars().anyMatch(c -> c < ' ' && !Character.isWhitespace(c))) {
            return "of an unknown type" + SAVE;
        }
        String text = head.strip();
        if (text.startsWith("<")) {
            return "HTML or XML text" + SAVE;
        }
        return (text.startsWith("{") || text.startsWith("[") ? "JSON text" : "text") + SAVE;
    }
}
