package io.sacn4j.artnet;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plainest code that keeps the promises of docs/artnet.md: maps of arrays, with no rates, threads or sequence numbers. */
final class ArtNetModel {
    /** A port address, and the nodes of one of its outputs; none for the default. */
    record OutputKey(int portAddress, Set<Integer> nodes) {}

    record NodePort(int node, int portAddress) {}

    static final class Output {
        @Nullable
        List<Integer> levels;

        @Nullable
        List<Integer> held;
    }

    static final class Input {
        final Map<InetAddress, List<Integer>> desks = new LinkedHashMap<>();
        final Map<InetAddress, List<Integer>> lostDesks = new HashMap<>();
        List<Integer> levels = List.of();
        List<InetAddress> owners = List.of();
        boolean synced;
        boolean holding;
    }

    final Map<OutputKey, Output> outputs = new HashMap<>();
    final Map<NodePort, List<Integer>> shownAtNodes = new HashMap<>();
    final Map<Integer, Input> inputs = new TreeMap<>();
    final List<ArtNetEvent> events = new ArrayList<>();

    /** The port addresses that have had a frame, and the number of ArtSyncs that released any. */
    final List<Integer> frames = new ArrayList<>();

    int releases;

    private final Set<Integer> defaultNodes;

    ArtNetModel(Set<Integer> defaultNodes) {
        this.defaultNodes = defaultNodes;
    }

    boolean conflicts(OutputKey key) {
        return !outputs.containsKey(key) && key.nodes.stream().anyMatch(node -> isClaimed(node, key.portAddress));
    }

    Output open(OutputKey key) {
        return outputs.computeIfAbsent(key, absent -> new Output());
    }

    void set(OutputKey key, @Nullable List<Integer> levels) {
        open(key).levels = levels;
        open(key).held = null;
    }

    void sendSync() {
        outputs.forEach((key, output) -> set(key, output.held == null ? output.levels : output.held));
    }

    /** Returns what is being sent to each node. */
    Map<NodePort, List<Integer>> onTheWire() {
        Map<NodePort, List<Integer>> sent = new HashMap<>();
        outputs.forEach((key, output) -> {
            for (int node : key.nodes.isEmpty() ? defaultNodes : key.nodes) {
                if (output.levels != null && !(key.nodes.isEmpty() && isClaimed(node, key.portAddress))) {
                    sent.put(new NodePort(node, key.portAddress), output.levels);
                }
            }
        });
        shownAtNodes.putAll(sent);
        return sent;
    }

    void deskSends(InetAddress desk, int portAddress, List<Integer> levels) {
        Input input = inputs.get(portAddress);
        if (input == null || (input.desks.size() == 2 && !input.desks.containsKey(desk))) {
            return;
        }
        if (!input.desks.containsKey(desk)) {
            input.synced = false;
            events.add(new ArtNetEvent(portAddress, desk, false, input.desks.size() + 1));
        }
        List<Integer> before = input.desks.getOrDefault(desk, input.lostDesks.getOrDefault(desk, List.of()));
        input.desks.put(
                desk,
                Stream.concat(levels.stream(), before.stream().skip(levels.size()))
                        .toList());
        input.holding = true;
        if (!input.synced) {
            show(portAddress, input);
        }
    }

    void deskSyncs(InetAddress desk) {
        int before = frames.size();
        inputs.forEach((portAddress, input) -> {
            if (input.desks.keySet().equals(Set.of(desk)) && (input.holding || !input.synced)) {
                input.synced = true;
                show(portAddress, input);
            }
        });
        releases += frames.size() > before ? 1 : 0;
    }

    /** Returns how many senders that loses. */
    int desksFallSilent(boolean toBlack) {
        int lost = 0;
        for (Map.Entry<Integer, Input> entry : inputs.entrySet()) {
            Input input = entry.getValue();
            if (!input.desks.isEmpty()) {
                input.synced = false;
                show(entry.getKey(), input);
                lost += input.desks.size();
                input.lostDesks.putAll(input.desks);
                input.desks.clear();
                if (toBlack) {
                    input.levels = Collections.nCopies(input.levels.size(), 0);
                    input.owners = Collections.nCopies(input.levels.size(), null);
                }
            }
        }
        return lost;
    }

    private void show(int portAddress, Input input) {
        List<Integer> levels = new ArrayList<>();
        List<InetAddress> owners = new ArrayList<>();
        input.desks.forEach((desk, own) -> {
            for (int slot = 0; slot < own.size(); slot++) {
                if (slot == levels.size()) {
                    levels.add(own.get(slot));
                    owners.add(desk);
                } else if (own.get(slot) > levels.get(slot)) {
                    levels.set(slot, own.get(slot));
                    owners.set(slot, desk);
                }
            }
        });
        input.levels = levels;
        input.owners = owners;
        input.holding = false;
        frames.add(portAddress);
    }

    private boolean isClaimed(int node, int portAddress) {
        return outputs.keySet().stream().anyMatch(key -> key.portAddress == portAddress && key.nodes.contains(node));
    }
}
