package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.ArtNetNode;
import io.sacn4j.artnet.packet.PollReply;
import io.sacn4j.protocol.wire.UniverseTable;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.LongPredicate;

/** The nodes that have answered a poll, and who subscribes to each port address. */
final class NodeTable {
    private static final int MAX_NODES = 1024;
    private static final int MAX_LOST = 64;
    private static final int MAX_SUBSCRIPTIONS = 65_536;

    /** Each port ages by itself, because old nodes do not say which of their replies a new one replaces. */
    private static final class Node {
        final InetSocketAddress endpoint;
        final Map<Integer, Long> receives = new TreeMap<>();
        final Map<Integer, Long> sends = new TreeMap<>();
        PollReply description;
        long heardStamp;

        Node(InetSocketAddress endpoint, PollReply description) {
            this.endpoint = endpoint;
            this.description = description;
        }

        boolean subscribesTo(int portAddress) {
            return receives.containsKey(portAddress) || sends.containsKey(portAddress);
        }
    }

    private final Map<InetSocketAddress, Node> nodes = new LinkedHashMap<>();
    private final UniverseTable<List<InetSocketAddress>> subscribers = new UniverseTable<>();

    /** The latest nodes to have fallen silent, oldest first. */
    private final Set<InetSocketAddress> lost = new LinkedHashSet<>();

    private int subscriptions;

    Set<InetSocketAddress> lost() {
        return lost;
    }

    List<InetSocketAddress> subscribers(int portAddress) {
        List<InetSocketAddress> found = subscribers.get(portAddress);
        return found == null ? List.of() : found;
    }

    void take(long stamp, InetSocketAddress from, PollReply reply, IntConsumer onSubscription) {
        if (nodes.size() < MAX_NODES || nodes.containsKey(from)) {
            Node node = nodes.computeIfAbsent(from, endpoint -> new Node(endpoint, reply));
            // The short name belongs to a port, so a node goes by that of its first reply.
            if (!reply.longName().equals(node.description.longName())) {
                node.description = reply;
            }
            node.heardStamp = stamp;
            lost.remove(from);
            // A node subscribes to the ports of both directions.
            reply.receives().forEach(port -> subscribe(stamp, node, node.receives, port, onSubscription));
            reply.sends().forEach(port -> subscribe(stamp, node, node.sends, port, onSubscription));
        }
    }

    /** Forgets what was last heard at a stale stamp, and tells whether any node is left. */
    boolean expire(LongPredicate isStale) {
        for (Node node : nodes.values()) {
            expire(isStale, node, node.receives);
            expire(isStale, node, node.sends);
        }
        nodes.values().stream().filter(node -> isStale.test(node.heardStamp)).forEach(node -> lost.add(node.endpoint));
        nodes.keySet().removeIf(lost::contains);
        while (lost.size() > MAX_LOST) {
            lost.remove(lost.iterator().next());
        }
        return !nodes.isEmpty();
    }

    List<ArtNetNode> list() {
        return nodes.values().stream()
                .map(node -> new ArtNetNode(
                        node.endpoint,
                        node.description.shortName(),
                        node.description.longName(),
                        node.description.oemCode(),
                        List.copyOf(node.receives.keySet()),
                        List.copyOf(node.sends.keySet())))
                .toList();
    }

    private void subscribe(
            long stamp, Node node, Map<Integer, Long> ports, int portAddress, IntConsumer onSubscription) {
        if (!node.subscribesTo(portAddress)) {
            if (subscriptions == MAX_SUBSCRIPTIONS) {
                return;
            }
            subscriptions++;
            if (subscribers.get(portAddress) == null) {
                subscribers.put(portAddress, new ArrayList<>());
            }
            subscribers(portAddress).add(node.endpoint);
            onSubscription.accept(portAddress);
        }
        ports.put(portAddress, stamp);
    }

    private void expire(LongPredicate isStale, Node node, Map<Integer, Long> ports) {
        List<Integer> stale = ports.entrySet().stream()
                .filter(port -> isStale.test(port.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        for (Integer portAddress : stale) {
            ports.remove(portAddress);
            if (!node.subscribesTo(portAddress)) {
                subscribers(portAddress).remove(node.endpoint);
                subscriptions--;
            }
        }
    }
}
