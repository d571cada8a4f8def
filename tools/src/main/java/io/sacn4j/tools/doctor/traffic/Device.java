package io.sacn4j.tools.doctor.traffic;

import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.doctor.measure.PacketDigest;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.sequence.DeviceCounter;
import io.sacn4j.tools.words.Words;
import java.net.InetAddress;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The box that a finding names. It is known by its CID and first address, as several boxes may share a CID. */
public final class Device {
    /** Universes are sent in order if this many steps go one way for each that goes the other. */
    private static final int IN_ORDER = 7;

    /** Null for a sender of whom nothing well-formed is known. */
    public final @Nullable UUID cid;

    public final InetAddress address;
    public final long firstNanos;
    public String name = "";
    public boolean announced;
    long terminatedNanos = Thresholds.NEVER;

    private final DeviceCounter dataCounter = new DeviceCounter();
    private final DeviceCounter syncCounter = new DeviceCounter();
    private RunSeries.@Nullable Run run;
    private long burstNanos = Thresholds.NEVER;
    private int burstPackets;
    private int lastUniverse;
    private long stepsUp;
    private long stepsDown;

    /** The paths that keep it in {@link DeviceTable}. */
    public int paths;

    Device(@Nullable UUID cid, InetAddress address, long firstNanos) {
        this.cid = cid;
        this.address = address;
        this.firstNanos = firstNanos;
    }

    DeviceCounter counter(Packet.Kind kind) {
        return kind == Packet.Kind.SYNC ? syncCounter : dataCounter;
    }

    /** Takes a data packet, the first of which starts its run. */
    void continueRun(RunSeriesTable runs, int universe, PacketDigest packet) {
        if (run == null) {
            run = runs.begin(this, universe, packet.nowNanos);
        }
        run.heard(universe, packet.terminated, packet.nowNanos);
    }

    /** Tells whether it is one run of a program that keeps changing its CID. */
    public boolean isRerun() {
        return run != null && run.firstOfSeries() != null;
    }

    /** Returns the device that findings name in its place: the first of such runs, or else itself. */
    public Device representative() {
        Device first = run == null ? null : run.firstOfSeries();
        return first == null ? this : first;
    }

    /** Takes a data packet, and returns how many came before it without a pause. */
    int placeInBurst(int universe, long nowNanos) {
        stepsUp += universe > lastUniverse ? 1 : 0;
        stepsDown += universe < lastUniverse ? 1 : 0;
        lastUniverse = universe;
        burstPackets =
                nowNanos - burstNanos < Thresholds.BURST_PAUSE ? Math.min(burstPackets + 1, Integer.MAX_VALUE - 1) : 0;
        burstNanos = nowNanos;
        return burstPackets;
    }

    /** Returns 1 if it sends its universes in rising order, -1 if in falling order, and otherwise 0. */
    public int direction() {
        return stepsUp > IN_ORDER * stepsDown ? 1 : stepsDown > IN_ORDER * stepsUp ? -1 : 0;
    }

    /** An order that does not depend on which device was heard first on a universe. */
    public boolean precedes(Device other) {
        return firstNanos != other.firstNanos ? firstNanos < other.firstNanos : hashCode() <= other.hashCode();
    }

    public String describe() {
        return describe(name, address);
    }

    public static String describe(String name, InetAddress address) {
        return name.isBlank() ? Words.host(address) : Words.name(name) + " (" + Words.host(address) + ")";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Device device && Objects.equals(cid, device.cid) && address.equals(device.address);
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(cid) * 31 + address.hashCode();
    }

    /** The part of a finding's key that stands for it. */
    @Override
    public String toString() {
        return (cid == null ? "" : cid + "@") + address.getHostAddress();
    }
}
