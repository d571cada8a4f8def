package io.sacn4j.tools.capture;

import io.sacn4j.tools.capture.dissect.AddressCache;
import io.sacn4j.tools.capture.dissect.Dissector;
import io.sacn4j.tools.capture.format.LinkLayer;
import io.sacn4j.tools.capture.read.CaptureClock;
import io.sacn4j.tools.capture.read.CountingStream;
import io.sacn4j.tools.capture.read.FrameSource;
import io.sacn4j.tools.capture.read.RecordBuffer;
import io.sacn4j.tools.text.SafeText;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A cursor over every frame of a pcap or pcapng capture, gzipped or not. It allocates nothing per frame, and its memory
 * does not grow with the file.
 *
 * <pre>{@code
 * try (CaptureReader capture = CaptureReader.open(path)) {
 *     while (capture.next()) {
 *         if (capture.kind() == FrameKind.UDP && capture.destinationPort() == 5568) {
 *             handle(capture.elapsedNanos(), capture.payload(), capture.payloadOffset(), capture.payloadLength());
 *         }
 *     }
 *     capture.warnings().forEach(System.err::println);
 * }
 * }</pre>
 *
 * <p>The methods that describe a datagram throw {@link IllegalStateException} while the kind is {@link
 * FrameKind#OTHER}. A reader belongs to one thread, except that any thread may call {@link #bytesConsumed}.
 */
public final class CaptureReader implements Closeable {
    private final CountingStream counter;
    private final FrameSource frames;
    private final Dissector dissector = new Dissector();
    private final CaptureClock clock = new CaptureClock();
    private final AddressCache addresses = new AddressCache();
    private FrameKind kind = FrameKind.OTHER;
    private long frameNumber;
    private long unsupportedFrames;
    private int unsupportedLinkType;
    private boolean ended;
    private boolean cutOff;
    private long cutInOriginal;
    private String damageOfOriginal = "";

    /** Hears of each spell that the file notes, while the reader still has the times of the frame before. */
    Consumer<BlindSpell> spells = spell -> {};

    /** Datagrams that were left out in choosing one host's traffic, because their destination is not known. */
    long withoutDestination;

    private CaptureReader(CountingStream counter, FrameSource frames) {
        this.counter = counter;
        this.frames = frames;
        frames.spells = this::take;
    }

    /**
     * Opens a file or a named pipe, and finds its format from its content.
     *
     * @throws CaptureFormatException if it is empty, of another type, or a pcap of an unsupported link type
     */
    public static CaptureReader open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FileSystemException(file.toString(), null, "is a folder, not a capture file");
        }
        return open(Files.newInputStream(file));
    }

    /** Like {@link #open(Path)}. The stream needs no buffering, and is closed with the reader or if opening fails. */
    public static CaptureReader open(InputStream in) throws IOException {
        CountingStream counter = new CountingStream(in);
        Closeable opened = counter;
        try {
            RecordBuffer buffer = RecordBuffer.over(counter);
            opened = buffer;
            return new CaptureReader(counter, FrameSource.detect(buffer));
        } catch (IOException | RuntimeException e) {
            try (Closeable closing = opened) {
                throw e;
            }
        }
    }

    /**
     * Steps to the next frame, of whatever kind. At the end, the times and the frame number stay at the last frame's.
     *
     * @return false at the end, including the end of a file that {@linkplain #isCutOff is cut off}
     * @throws CaptureFormatException if the file is damaged here, or none of its interfaces has a supported link type;
     *     the frames before stay good, and the reader is at its end
     */
    public boolean next() throws IOException {
        kind = FrameKind.OTHER;
        if (ended) {
            return false;
        }
        ended = true;
        if (!frames.next()) {
            cutOff = frames.endedInZeros || frames.buffer.isCutOff();
            return false;
        }
        ended = false;
        frameNumber++;
        clock.advance(frames.epochNanos);
        if (!LinkLayer.isSupported(frames.linkType)) {
            unsupportedFrames++;
            unsupportedLinkType = frames.linkType;
        }
        kind = dissector.dissect(frames, clock.elapsedNanos);
        return true;
    }

    /** What the current frame holds. It is {@link FrameKind#OTHER} before the first frame and after the last. */
    public FrameKind kind() {
        return kind;
    }

    /** Counts frames of every kind from 1, as Wireshark does. */
    public long frameNumber() {
        return frameNumber;
    }

    /** The frame's time stamp, which may go backwards. A frame without one has that of the frame before, or 0. */
    public long epochNanos() {
        return clock.epochNanos;
    }

    /**
     * The time since the file's first frame. It never goes backwards, and stops at about 73 years. It stands still for
     * a frame stamped up to 2 s too early; after a larger step back it runs on from the new time.
     */
    public long elapsedNanos() {
        return clock.elapsedNanos;
    }

    /** Linux's interface index in link type 276; otherwise the interface's number in its pcapng section, or 0. */
    public int interfaceId() {
        return dissector.interfaceId;
    }

    /** The name that a pcapng file gives the frame's interface, or an empty string. It is untrusted text. */
    public String interfaceName() {
        return frames.interfaceName;
    }

    /** The array that holds the UDP payload. It is the reader's own, and valid only until the next step. */
    public byte[] payload() {
        return udp().payload;
    }

    /** Where the payload begins in {@link #payload}. */
    public int payloadOffset() {
        return udp().payloadOffset;
    }

    /** How many bytes of the payload the file has. */
    public int payloadLength() {
        return udp().payloadLength;
    }

    /** How many bytes the payload had on the wire: more than {@link #payloadLength} if it was cut short. */
    public int sentPayloadLength() {
        return udp().sentLength;
    }

    /** Tells the IP version without making an address. */
    public boolean isIpv6() {
        return udp().addressBytes == 16;
    }

    /** The port of {@link #source}, without making an address. */
    public int sourcePort() {
        return udp().sourcePort;
    }

    /** The port of {@link #destination}, without making an address. */
    public int destinationPort() {
        return udp().destinationPort;
    }

    /** The sender. The object is made on demand, reused for later frames, and safe to keep. */
    public InetSocketAddress source() {
        Dissector udp = udp();
        return addresses.get(udp.frame, udp.addressOffset, udp.addressBytes, udp.sourcePort);
    }

    /** The group or host that the datagram was sent to, made like {@link #source}. */
    public InetSocketAddress destination() {
        Dissector udp = udp();
        return addresses.get(udp.frame, udp.addressOffset + udp.addressBytes, udp.addressBytes, udp.destinationPort);
    }

    /** Bytes taken from the input, before unzipping: divide by the file's size for a progress bar. */
    public long bytesConsumed() {
        return counter.count();
    }

    /** Whether the reader has reached an end that lies inside a packet or inside the gzip stream. */
    public boolean isCutOff() {
        return cutOff;
    }

    /** Packets that the capturing machine says that it lost. Most files say so only at their end. */
    public long droppedPackets() {
        return frames.droppedPackets();
    }

    /** UDP frames so far, to any port, that the snap length cut, including those cut before the payload. */
    public long cutShortFrames() {
        return dissector.cutShort + cutInOriginal;
    }

    /** One sentence for each way in which the capture so far is less than what was sent. Ask at the end. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (cutOff) {
            warnings.add("the capture is cut off (truncated) after frame " + frameNumber + "; all before it was read");
        }
        if (!damageOfOriginal.isEmpty()) {
            warnings.add("this is a copy of a capture that could be read only in part: " + damageOfOriginal);
        }
        warn(warnings, cutShortFrames(), "UDP frame", "cut short by the snap length; capture again with -s 0");
        warn(warnings, droppedPackets(), "packet", "dropped by the capturing machine, not by the network");
        warn(warnings, dissector.reassembler.incomplete(), "datagram", "skipped for lack of an IP fragment");
        warn(warnings, dissector.inconsistent, "UDP frame", "skipped for a wrong IP or UDP length");
        warn(warnings, unsupportedFrames, "frame", "skipped for the unsupported link type " + unsupportedLinkType);
        warn(
                warnings,
                withoutDestination,
                "datagram",
                "skipped because the recording does not say to which host; choose none");
        warn(warnings, clock.stepsBack, "backward jump", "left out of the capture's clock");
        return List.copyOf(warnings);
    }

    private static void warn(List<String> warnings, long count, String noun, String fate) {
        if (count > 0) {
            warnings.add(count + " " + noun + (count == 1 ? " was " : "s were ") + fate);
        }
    }

    private void take(BlindSpell spell) {
        switch (spell.cause()) {
            case BlindSpell.CUT_SHORT -> cutInOriginal++;
            case BlindSpell.CUT_OFF -> damageOfOriginal = "it was cut off";
            case BlindSpell.UNREADABLE -> damageOfOriginal = SafeText.terminal(spell.detail());
            default -> {}
        }
        spells.accept(spell);
    }

    /** Tells whether the snap length cut the current frame, and it went to this port or to one that cannot be told. */
    boolean isCutFor(int port) {
        return dissector.cut
                && (dissector.destinationPort == port || (kind == FrameKind.OTHER && dissector.destinationPort == 0));
    }

    boolean isRawIp() {
        return frames.linkType == LinkLayer.RAW_IP;
    }

    private Dissector udp() {
        if (kind == FrameKind.OTHER) {
            throw new IllegalStateException("the current frame is not a UDP datagram; check kind() first");
        }
        return dissector;
    }

    @Override
    public void close() throws IOException {
        ended = true;
        frames.buffer.close();
    }
}
