package io.sacn4j.fuzz;

import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.artnet.packet.ArtNetParser.Kind;
import io.sacn4j.artnet.packet.ArtNetWriter;
import io.sacn4j.artnet.packet.PollReply;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Art-Net's parser and state machines. An input is a run of steps: a byte for the sender, one for the hundredths of a second
 * that pass, two for the datagram's length, and the datagram. The run script derives this class's name from {@code artnet}.
 */
public final class ArtnetTarget {
    private static final List<InetSocketAddress> HOSTS = IntStream.rangeClosed(1, 32)
            .mapToObj(number -> new InetSocketAddress("2.0.0." + number, ArtNet.PORT))
            .toList();
    private static final InetSocketAddress OWN = HOSTS.get(0);
    private static final int MOST_REPLIES_A_SECOND = 16 * 2;

    private final ArtNetParser parser = new ArtNetParser();
    private final int[] senders = new int[2];
    private long nanos;
    private int replies;

    private ArtnetTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        new ArtnetTarget().run(ByteBuffer.wrap(input));
    }

    static List<byte[]> seeds() {
        ArtNetWriter writer = new ArtNetWriter();
        byte[] levels = step(1, writer, writer.dmx(0, 1, new byte[] {1, 2, 3}, 3));
        byte[] rival = step(2, writer, writer.dmx(0, 0, new byte[512], 512));
        byte[] sync = step(1, writer, writer.sync());
        byte[] poll = step(3, writer, writer.poll(0xFF));
        byte[] reply = step(4, writer, writer.reply(new PollReply("a", "b", 1, List.of(1), List.of(2)), OWN, 1));
        return List.of(CaptureSeeds.join(levels, sync, levels, sync, rival), CaptureSeeds.join(poll, reply, poll));
    }

    private static byte[] step(int host, ArtNetWriter writer, int length) {
        return ByteBuffer.allocate(4 + length)
                .put((byte) host)
                .put((byte) 50)
                .putShort((short) length)
                .put(writer.bytes, 0, length)
                .array();
    }

    private void run(ByteBuffer steps) {
        ArtNet artNet = ArtNet.manual(ArtNetSettings.builder().bind(OWN).build(), () -> nanos, this::sent);
        // A listener's failure is only logged, so these note what they see, and it is checked outside.
        StringBuilder broken = new StringBuilder();
        artNet.setLevels(1, 7);
        artNet.addNoticeListener(notice -> broken.append(notice.portAddresses().isEmpty() ? notice : ""));
        artNet.onEvent(event -> {
            senders[event.portAddress()] += event.lost() ? -1 : 1;

            broken.append(senders[event.portAddress()] != event.senders() || event.senders() > 2 ? event : "");
        });
        for (int port = 0; port < senders.length; port++) {
            artNet.onLevels(
                    port,
                    frame -> broken.append(
                            senders[frame.portAddress()] == 0 || frame.slotCount() > 512 ? "a frame" : ""));
        }
        while (steps.remaining() >= 4) {
            InetSocketAddress from = HOSTS.get(steps.get() & 31);
            nanos += (steps.get() & 0xFF) * 10_000_000L;
            byte[] datagram = new byte[Math.min(steps.getChar() % 1024, steps.remaining())];
            steps.get(datagram);
            checkParser(datagram);
            artNet.handle(datagram, from);
            artNet.process();
        }
        Checks.within(replies, 0, MOST_REPLIES_A_SECOND * (1 + nanos / 1_000_000_000), "the number of replies");
        for (int second = 0; second < 12; second++) {
            nanos += 1_000_000_000;
            artNet.process();
        }
        Checks.same(broken.toString(), "", "what the listeners should not have got");
        Checks.that(
                senders[0] == 0 && senders[1] == 0 && artNet.nodes().isEmpty(), "silence ends every sender and node");
    }

    private void sent(byte[] datagram, InetSocketAddress to) {
        Kind kind = parser.parse(datagram, 0, datagram.length);
        Checks.that(kind == Kind.DMX || kind == Kind.POLL || kind == Kind.POLL_REPLY, "what is sent is well-formed");
        Checks.that(kind == Kind.POLL || HOSTS.contains(to), "data and replies go only to hosts that were heard");
        replies += kind == Kind.POLL_REPLY ? 1 : 0;
    }

    private void checkParser(byte[] datagram) {
        byte[] followed = Arrays.copyOf(datagram, datagram.length + 600);
        Arrays.fill(followed, datagram.length, followed.length, (byte) -1);
        Checks.same(
                describe(followed, datagram.length),
                describe(datagram, datagram.length),
                "a datagram with bytes after it");
    }

    private List<Object> describe(byte[] bytes, int length) {
        Kind kind = parser.parse(bytes, 0, length);
        byte[] slots = new byte[512];
        if (kind == Kind.DMX) {
            Checks.within(parser.portAddress(), 0, ArtNet.MAX_PORT_ADDRESS, "a port address");
            parser.copySlots(slots);
        }
        return List.of(
                kind,
                ByteBuffer.wrap(slots),
                parser.targetBottom(),
                parser.targetTop(),
                kind == Kind.POLL_REPLY ? parser.reply() : "");
    }
}
