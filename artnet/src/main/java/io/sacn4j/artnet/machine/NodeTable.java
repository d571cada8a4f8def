package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.ArtNetNode;
import io.sacn4j.artnet.packet.PollReply;
import io.sacn4j.platform.socket.Endpoint;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;

/** The nodes that have answered a poll, and who subscribes to each port address. */
final class NodeTable {
    private static final int MAX_NODES = 1024;
    private static final int MAX_SUBSCRIPTIONS = 65_536;

    /** Over three polls, so that a lost reply or two does not stop a node's data. */
    private static final long TIMEOUT_NANOS = 10_000_000_000L;

    /** Each port ages by itself, because old nodes do not say which of their replies a new one replaces. */
    private static final class Node {
        final Endpoint endpoint;
        final Map<Integer, Long> receives = new TreeMap<>();
        final Map<Integer, Long> sends = new TreeMap<>();
        PollReply description;
        long heardNanos;

        Node(Endpoint endpoint, PollReply description) {
            this.endpoint = endpoint;
            this.description = description;
        }

        boolean subscribesTo(int portAddress) {
            return receives.containsKey(portAddress) || sends.containsKey(portAddress);
        }
    }

    private final Map<Endpoint, Node> nodes = new LinkedHashMap<>();
    private final UniverseTable<List<Endpoint>> subscribers = new UniverseTable<>();
    private int subscriptions;

    List<Endpoint> subscribers(int portAddress) {
        List<Endpoint> found = subscribers.get(portAddress);
        return found == null ? List.of() : found;
    }

    void take(long now, Endpoint from, PollReply reply, IntConsumer onSubscription) {
        if (nodes.size() < MAX_NODES || nodes.containsKey(from)) {
            Node node = nodes.computeIfAbsent(from, endpoint -> new Node(endpoint, reply));
            // The short name belongs to a port, so a node goes by that of its first reply.
            if (!reply.longName().equals(node.description.longName())) {
                node.description = reply;
            }
            node.heardNanos = now;
            // A node subscribes to the ports of both directions.
            reply.receives().forEach(port -> subscribe(now, node, node.receives, port, onSubscription));
            reply.sends().forEach(port -> subscribe(now, node, node.sends, port, onSubscription));
        }
    }

    void expire(long now) {
        for (Node node : nodes.values()) {
            expire(now, node, node.receives);
            expire(now, node, node.sends);
        }
        nodes.values().removeIf(node -> now - node.heardNanos >= TIMEOUT_NANOS);
    }

    List<ArtNetNode> list() {
        return nodes.values().stream()
                .map(node -> new ArtNetNode(
                        node.endpoint.address(),
                        node.description.shortName(),
                        node.description.longName(),
                        node.description.oemCode(),
                        List.copyOf(node.receives.keySet()),
                        List.copyOf(node.sends.keySet())))
                .toList();
    }

    private void subscribe(long now, Node node, Map<Integer, Long> ports, int portAddress, IntConsumer onSubscription) {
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
        ports.put(portAddress, now);
    }

    private void expire(long now, Node node, Map<Integer, Long> ports) {
        List<Integer> stale = ports.entrySet().stream()
                .filter(port -> now - port.getValue() >= TIMEOUT_NANOS)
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
