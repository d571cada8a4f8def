package io.sacn4j.protocol.source;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The universes that have a share in the next frame, in the order in which they are sent, and how far a frame has got. */
final class ActiveUniverses {
    /** More than a frame has steps, so that each step gets a fair share of every destination. */
    private static final int PARTS = 128;

    private final int[] partStarts = new int[PARTS + 1];
    private OutgoingUniverse[] universes = new OutgoingUniverse[8];
    private OutgoingUniverse[] reordered = {};
    private int count;
    private boolean interleaved;
    private long bytesToSoleHost;
    // The frame under way: how many it has, how many of those are sent, and how many of these stay for the next.
    private int frameSize;
    private int sent;
    private int kept;

    /** How many at the front were left over from a frame that ended early. */
    private int postponed;

    boolean isEmpty() {
        return count == 0;
    }

    void add(OutgoingUniverse universe) {
        if (count == universes.length) {
            universes = Arrays.copyOf(universes, count * 2);
        }
        universes[count++] = universe;
        interleaved = false;
    }

    void routesChanged() {
        interleaved = false;
    }

    /** Tells whether they have more than so many packets for one interface. */
    boolean exceed(int packets, InterfaceLoad load) {
        load.clear();
        for (int i = 0; i < count && load.heaviest() <= packets; i++) {
            universes[i].addLoadTo(load);
        }
        return load.heaviest() > packets;
    }

    /**
     * Spreads each destination's universes evenly through the list, in their own order. Otherwise a controller behind a slow
     * port would get its whole share of a paced frame in one short stretch.
     */
    void interleave() {
        if (interleaved) {
            return;
        }
        interleaved = true;
        bytesToSoleHost = 0;
        if (countByRoute() <= 1) {
            bytesToSoleHost = countUnicastBytes();
            return;
        }

        Arrays.fill(partStarts, 0);
        for (int i = 0; i < count; i++) {
            partStarts[nextPart(universes[i]) + 1]++;
        }
        for (int part = 0; part < PARTS; part++) {
            partStarts[part + 1] += partStarts[part];
        }
        OutgoingUniverse[] next =
                reordered.length == universes.length ? reordered : new OutgoingUniverse[universes.length];
        for (int i = 0; i < count; i++) {
            next[partStarts[nextPart(universes[i])]++] = universes[i];
        }
        reordered = universes;
        universes = next;
    }

    /** Returns about how many bytes of a paced frame go to its only destination, or 0 if it has several or is multicast. */
    long bytesToSoleHost() {
        return bytesToSoleHost;
    }

    /** Returns the number of universes in the frame. */
    int beginFrame() {
        frameSize = count;
        sent = 0;
        kept = 0;
        return frameSize;
    }

    /** Sends the frame up to its {@code end}th universe; true if that completes it. */
    boolean sendUpTo(int end, long frameNanos) {
        for (; sent < Math.min(end, frameSize); sent++) {
            OutgoingUniverse universe = universes[sent];
            if (universe.sendFrame(frameNanos)) {
                if (kept != sent) {
                    universes[kept] = universe;
                }
                kept++;
            }
        }
        if (sent < frameSize) {
            return false;
        }
        endFrame();
        return true;
    }

    /** Ends the frame where it has got to. The universes that it has not sent stay for the next. */
    void postponeRest() {
        frameSize = sent;
        endFrame();
        postponed = count;
    }

    /** Lets the universes that were added since {@link #postponeRest} go first. */
    void putPostponedLast() {
        if (postponed > 0) {
            Collections.rotate(Arrays.asList(universes).subList(0, count), -postponed);
            postponed = 0;
        }
    }

    private void endFrame() {
        interleaved &= kept == frameSize;
        // Those that were added during the frame move up behind those that stay.
        System.arraycopy(universes, frameSize, universes, kept, count - frameSize);
        count -= frameSize - kept;
        frameSize = 0;
        sent = 0;
        kept = 0;
    }

    private long countUnicastBytes() {
        long bytes = 0;
        for (int i = 0; i < count; i++) {
            List<SendRoute> routes = universes[i].routes();
            if (routes.size() != 1 || routes.get(0).isMulticast()) {
                return 0;
            }
            bytes += universes[i].levelsPacketBytes();
        }
        return bytes;
    }

    /** Returns the number of routes. A universe counts for its last, which is a unicast destination if it has one. */
    private int countByRoute() {
        for (int i = 0; i < count; i++) {
            SendRoute route = universes[i].stream.lastRoute();
            if (route != null) {
                route.activeUniverses = 0;
                route.placedUniverses = 0;
            }
        }
        int routes = 0;
        for (int i = 0; i < count; i++) {
            SendRoute route = universes[i].stream.lastRoute();
            routes += route != null && route.activeUniverses++ == 0 ? 1 : 0;
        }
        return routes;
    }

    private static int nextPart(OutgoingUniverse universe) {
        SendRoute route = universe.stream.lastRoute();
        return route == null ? 0 : route.placedUniverses++ % route.activeUniverses * PARTS / route.activeUniverses;
    }
}
