package io.sacn4j.monitor.transmit;

import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.effect.Effect;
import io.sacn4j.tools.look.Levels;
import io.sacn4j.tools.look.Look;
import io.sacn4j.tools.words.Words;
import java.util.Base64;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One small desk that all pages share. It is silent until a level is set. A refused call changes nothing. Thread-safe. */
public final class ManualSource implements AutoCloseable {
    public static final int MAX_UNIVERSES = 64;

    /**
     * The desk, and one universe of it.
     *
     * @param sending the universes that it transmits, as ranges; empty for none
     * @param faders 512 bytes in Base64
     * @param effect empty for none
     * @param check the address under a channel check, or 0
     */
    public record State(
            String sending, int priority, boolean touchedOnly, int universe, String faders, String effect, int check) {}

    private final SortedMap<Integer, TransmittedUniverse> outputs = new TreeMap<>();
    private final Source source;
    private @Nullable Registration renderer;
    private int priority;
    private boolean touchedOnly;

    public ManualSource(Sacn sacn, SourceSettings settings) {
        source = sacn.source(settings);
        priority = settings.universeDefaults().priority();
    }

    public void setLevel(int universe, int address, int level) {
        Ranges.address(address);
        Ranges.level(level);
        change(universe, output -> output.set(address, level));
    }

    /** Sets these faders, and leaves the rest. */
    public void setLevels(int universe, Levels levels) {
        change(universe, output -> levels.addresses().forEach(address -> output.set(address, levels.level(address))));
    }

    /** Sends a look in place of whatever was sent on its universes. */
    public synchronized void send(Look look) {
        long count = Stream.concat(outputs.keySet().stream(), look.universes().keySet().stream())
                .distinct()
                .count();
        if (count > MAX_UNIVERSES) {
            throw new IllegalArgumentException("with this look, " + count + " universes would be past the limit of "
                    + MAX_UNIVERSES + " transmitted universes; release first, or use 'sacn send --look'");
        }
        look.universes().forEach((universe, levels) -> change(universe, output -> output.show(levels)));
    }

    /** Lights one address alone. Address 0 ends the check, and brings back the faders and the effect. */
    public void check(int universe, int address, int level) {
        Ranges.check("address", address, 0, E131.SLOTS);
        Ranges.level(level);
        change(universe, output -> {
            output.checkAddress = address;
            output.checkLevel = level;
        });
    }

    public void setEffect(int universe, @Nullable Effect effect) {
        change(universe, output -> output.effect = effect);
    }

    /** Sets the priority of every universe, and whether untouched slots are left to other sources. */
    public synchronized void setPriority(int priority, boolean touchedOnly) {
        this.priority = Ranges.check("priority", priority, 0, E131.MAX_PRIORITY);
        this.touchedOnly = touchedOnly;
        for (TransmittedUniverse output : outputs.values()) {
            output.universe.setPriority(priority);
            if (!touchedOnly) {
                output.universe.stopAddressPriorities();
            }
            output.send(priority, touchedOnly);
        }
    }

    /** Terminates every stream and forgets its levels. Returns whether there was any. */
    public synchronized boolean release() {
        boolean wasSending = !outputs.isEmpty();
        outputs.keySet().forEach(source::removeUniverse);
        outputs.clear();
        followEffects();
        return wasSending;
    }

    public synchronized int universeCount() {
        return outputs.size();
    }

    public synchronized State state(int universe) {
        TransmittedUniverse output = outputs.get(universe);
        Effect effect = output == null ? null : output.effect;
        return new State(
                outputs.isEmpty() ? "" : Ranges.setOf(outputs.keySet()).toString(),
                priority,
                touchedOnly,
                universe,
                Base64.getEncoder().encodeToString(output == null ? new byte[E131.SLOTS] : output.faders),
                effect == null ? "" : Words.code(effect),
                output == null ? 0 : output.checkAddress);
    }

    @Override
    public synchronized void close() {
        outputs.clear();
        source.close();
    }

    UUID cid() {
        return source.cid();
    }

    synchronized List<TransmittedUniverse.Offer> offers() {
        return outputs.values().stream()
                .map(output -> output.offer(priority, touchedOnly))
                .toList();
    }

    private synchronized void change(int universe, Consumer<TransmittedUniverse> change) {
        TransmittedUniverse output = outputs.get(Ranges.universe(universe));
        if (output == null) {
            if (outputs.size() == MAX_UNIVERSES) {
                throw new IllegalArgumentException("universe " + universe + " would be past the limit of "
                        + MAX_UNIVERSES + " transmitted universes; release first");
            }
            output = new TransmittedUniverse(source.universe(universe));
            output.universe.setPriority(priority);
            outputs.put(universe, output);
        }
        change.accept(output);
        // Ending a check or an effect must not leave a stream of zeros that nobody asked for.
        if (output.checkAddress == 0 && output.effect == null && output.touched.isEmpty()) {
            outputs.remove(universe);
            source.removeUniverse(universe);
        } else {
            output.send(priority, touchedOnly);
        }
        followEffects();
    }

    private void followEffects() {
        boolean needed = outputs.values().stream().anyMatch(output -> output.effect != null);
        if (needed && renderer == null) {
            renderer = source.onFrame(this::render);
        } else if (!needed && renderer != null) {
            renderer.close();
            renderer = null;
        }
    }

    private synchronized void render(long frame, long elapsedNanos) {
        for (TransmittedUniverse output : outputs.values()) {
            if (output.effect != null) {
                output.step(frame, elapsedNanos);
                output.send(priority, touchedOnly);
            }
        }
    }
}
