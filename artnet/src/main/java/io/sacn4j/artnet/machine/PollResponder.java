package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.artnet.packet.ArtNetWriter;
import io.sacn4j.artnet.packet.PollReply;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Answers polls at a bounded rate: each of 16 controllers once a second, and 4,000 replies a second in all. */
final class PollResponder {
    private static final int MAX_CONTROLLERS = 16;
    private static final long REST_NANOS = 1_000_000_000;
    private static final int REPLIES_A_STEP = 8;
    private static final long STEP_NANOS = 2_000_000;

    /** The specification asks for a random delay of up to a second, so that a large rig does not answer all at once. */
    private static final long LONGEST_DELAY_NANOS = 200_000_000;

    private static final class Controller {
        final InetSocketAddress endpoint;
        final InetSocketAddress own;
        boolean asked;
        int bottom;
        int top;
        long dueNanos;

        /** The replies of the answer under way, and how many of them have been dealt with. */
        List<PollReply> replies = List.of();

        int sent;

        Controller(InetSocketAddress endpoint, InetSocketAddress own) {
            this.endpoint = endpoint;
            this.own = own;
        }

        boolean wants(PollReply reply) {
            return (bottom == 0 && top >= ArtNetParser.MAX_PORT_ADDRESS)
                    || Stream.concat(reply.receives().stream(), reply.sends().stream())
                            .anyMatch(port -> port >= bottom && port <= top);
        }
    }

    private final ArtNetSettings settings;
    private final ArtNetLink link;
    private final Outbox outbox;
    private final ArtNetWriter writer = new ArtNetWriter();
    private final BitSet receives = new BitSet();
    private final BitSet flowing = new BitSet();
    private final BitSet merging = new BitSet();
    private final BitSet sends = new BitSet();
    private final List<Controller> controllers = new ArrayList<>();

    /** Empty when the ports have changed. */
    private List<PollReply> replies = List.of();

    private long nextStepNanos;

    PollResponder(ArtNetSettings settings, ArtNetLink link, Outbox outbox) {
        this.outbox = outbox;
        this.settings = settings;
        this.link = link;
    }

    /** Notes how many senders a port address has; -1 if it is not received. */
    void setReceived(int portAddress, int senders) {
        if (receives.get(portAddress) != (senders >= 0)) {
            receives.flip(portAddress);
            replies = List.of();
        }
        flowing.set(portAddress, senders > 0);
        merging.set(portAddress, senders > 1);
    }

    void setSent(int portAddress, boolean sent) {
        if (sends.get(portAddress) != sent) {
            sends.set(portAddress, sent);
            replies = List.of();
        }
    }

    /** Notes a poll for the nodes of a range of port addresses. Polls that come before their answer share it. */
    void take(long now, InetSocketAddress sender, int interfaceIndex, int bottom, int top) {
        InetSocketAddress endpoint = link.endpointOf(sender);
        Controller controller = controllers.stream()
                .filter(known -> known.endpoint.equals(endpoint))
                .findFirst()
                .orElse(null);
        if (controller == null) {
            if (controllers.size() == MAX_CONTROLLERS) {
                return;
            }
            InetSocketAddress own =
                    new InetSocketAddress(link.ownAddressFacing(sender.getAddress(), interfaceIndex), link.port());
            controller = new Controller(endpoint, own);
            controller.dueNanos = now + new SplittableRandom(now + own.hashCode()).nextLong(LONGEST_DELAY_NANOS);
            controllers.add(controller);
        }
        boolean owed = controller.asked || controller.sent < controller.replies.size();
        controller.bottom = owed ? Math.min(bottom, controller.bottom) : bottom;
        controller.top = owed ? Math.max(top, controller.top) : top;
        controller.asked = true;
    }

    /** Sends what is due, and returns when to be called again. */
    long poll(long now) {
        long deadline = Long.MAX_VALUE;
        for (int i = 0; i < controllers.size(); i++) {
            Controller controller = controllers.get(i);
            if (now >= controller.dueNanos && controller.sent == controller.replies.size()) {
                if (!controller.asked) {
                    controllers.remove(i--);
                    continue;
                }
                controller.asked = false;
                controller.replies = replies();
                controller.sent = 0;
            }
            if (now >= Math.max(controller.dueNanos, nextStepNanos)) {
                nextStepNanos = now + STEP_NANOS;
                sendStep(now, controller);
            }
            deadline = Math.min(deadline, controller.dueNanos);
        }
        return Math.max(deadline, nextStepNanos);
    }

    private void sendStep(long now, Controller controller) {
        for (int left = REPLIES_A_STEP; left > 0 && controller.sent < controller.replies.size(); controller.sent++) {
            PollReply reply = controller.replies.get(controller.sent);
            if (controller.wants(reply)) {
                left--;
                int length = writer.reply(reply, controller.own, 1 + controller.sent % 255);
                for (int port = 0; port < reply.receives().size(); port++) {
                    int portAddress = reply.receives().get(port);
                    writer.setSenders(port, merging.get(portAddress) ? 2 : flowing.get(portAddress) ? 1 : 0);
                }
                outbox.add(writer, length, controller.endpoint, true);
            }
        }
        if (controller.sent == controller.replies.size()) {
            controller.dueNanos = now + REST_NANOS;
        }
    }

    private List<PollReply> replies() {
        if (replies.isEmpty()) {
            List<PollReply> all = new ArrayList<>();
            groups(receives).forEach(ports -> all.add(reply(ports, List.of())));
            groups(sends).forEach(ports -> all.add(reply(List.of(), ports)));
            replies = all.isEmpty() ? List.of(reply(List.of(), List.of())) : all;
        }
        return replies;
    }

    private PollReply reply(List<Integer> received, List<Integer> sent) {
        return new PollReply(settings.name(), settings.name(), settings.oemCode(), received, sent);
    }

    /** Splits ports into runs that fit one reply, which has a single net and sub-net. */
    private static List<List<Integer>> groups(BitSet ports) {
        List<List<Integer>> groups = new ArrayList<>();
        List<Integer> group = List.of();
        for (int port = ports.nextSetBit(0); port >= 0; port = ports.nextSetBit(port + 1)) {
            if (group.isEmpty() || group.size() == PollReply.MAX_PORTS || group.get(0) >> 4 != port >> 4) {
                group = new ArrayList<>();
                groups.add(group);
            }
            group.add(port);
        }
        return groups;
    }
}
