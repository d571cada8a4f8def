package io.sacn4j;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.wire.Require;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;

/**
 * One universe of a {@link Source}. Addresses count from 1, levels are 0 to 255, and bytes are unsigned. Arrays are
 * copied. Thread-safe. Once the universe is removed, every method but {@link #number()} throws {@link SacnException}
 * {@code NOT_FOUND}, or {@code CLOSED} if its source is closed.
 */
public interface Universe {
    int number();

    /** Sends exactly these levels, from address 1. */
    void setLevels(int... levels);

    /** Sends exactly these levels, from address 1, without allocating. */
    default void setLevels(byte[] levels) {
        setLevels(levels, 0, levels.length);
    }

    /** Sends a part of an array as the levels from address 1, without allocating. */
    void setLevels(byte[] levels, int offset, int count);

    /** Sets levels and {@linkplain #setAddressPriorities(byte[]) per-address priorities} in the same frame. */
    void setLevels(byte[] levels, byte[] priorities);

    /** Changes one level. If the frame is shorter than the address, it grows, with zeros. */
    void setLevel(int address, int level);

    /** Changes two slots in the same frame: the coarse byte of a level from 0 to 65535 at this address, and the fine byte at the next. */
    default void setLevel16(int address, int level) {
        Require.slotValue("level", address, level, 0xFFFF);
        setLevelsAt(address, level >> 8, level & 0xFF);
    }

    /** Like {@link #setLevelsAt(int, byte[], int, int)}. */
    default void setLevelsAt(int address, int... levels) {
        Require.run(address, levels.length);
        byte[] bytes = new byte[levels.length];
        for (int i = 0; i < levels.length; i++) {
            bytes[i] = (byte) Require.slotValue("level", address + i, levels[i], 255);
        }
        setLevelsAt(address, bytes, 0, bytes.length);
    }

    /**
     * Changes a run of levels in the same frame, such as one fixture's, and leaves the rest as they are. If the frame is shorter, it grows, with zeros.
     * It does not allocate.
     */
    default void setLevelsAt(int address, byte[] levels, int offset, int count) {
        Require.slots(levels, offset, count);
        Require.run(address, count);
        for (int i = 0; i < count; i++) {
            setLevel(address + i, levels[offset + i] & 0xFF);
        }
    }

    /** Copies a received frame's levels to the same addresses, without allocating. Addresses outside its footprint stay as they are. */
    default void setLevelsFrom(Frame frame) {
        setLevelsAt(frame.firstAddress(), frame.levels());
    }

    /** Returns a level as it was set; 0 beyond the frame. */
    int level(int address);

    /** Returns the number of levels in the frame; 0 if there are none. */
    int slotCount();

    /** Like {@link #setAddressPriorities(byte[])}. */
    void setAddressPriorities(int... priorities);

    /**
     * Gives each slot a priority from 1 to 200 in place of the universe's. A slot with 0, or beyond those given, is left
     * to other sources and is sent at level 0. A slot that is given back keeps its last level on the wire until
     * receivers have been told four times, so that it never flashes dark. Priorities are sent only while there are levels.
     */
    void setAddressPriorities(byte[] priorities);

    /**
     * Stops sending per-address priorities. Receivers go back to the universe's priority 2.5 s later. A slot whose level changes
     * in the same frame is given that priority at once if it is lower, so that the new level never shows at the old priority.
     */
    void stopAddressPriorities();

    /** Terminates the stream and forgets its levels and per-address priorities. New levels start it again. */
    void stopLevels();

    /**
     * Sends one packet with any start code at once, outside the frame rate, and does not repeat it. It does not overtake
     * a frame that is being paced or that a slow link has yet to take. The call hands it to the sending thread and does not
     * wait; inside an update or a renderer, it goes when that ends.
     */
    void sendNow(int startCode, byte[] slots);

    int priority();

    /** Sets the priority, 0 to 200. */
    void setPriority(int priority);

    boolean isPreview();

    /** Marks the data as meant for visualisers, which keeps it from live output. */
    void setPreview(boolean preview);

    int syncAddress();

    /** Has receivers hold each frame until its sync packet on this universe; 0 turns that off. */
    void setSyncAddress(int syncAddress);

    OnSyncLoss onSyncLoss();

    /** Tells receivers what to do if the sync packets stop. It has no effect without a sync address. */
    void setOnSyncLoss(OnSyncLoss action);

    boolean isMulticast();

    /**
     * Starts multicast, or terminates it and leaves only the unicast destinations.
     *
     * @throws SacnException {@code NO_INTERFACE}
     */
    void setMulticast(boolean multicast);

    List<InetSocketAddress> destinations();

    /**
     * Also sends to one host.
     *
     * @throws SacnException {@code EXISTS}; {@code NO_INTERFACE} if interfaces were chosen and none leads there
     */
    void addDestination(InetSocketAddress destination);

    /** Like {@link #addDestination(InetSocketAddress)}, for port 5568. */
    default void addDestination(InetAddress host) {
        addDestination(new InetSocketAddress(Objects.requireNonNull(host, "host"), E131.PORT));
    }

    /**
     * Terminates the stream to one host, after any change that has not gone out.
     *
     * @throws SacnException {@code NOT_FOUND}
     */
    void removeDestination(InetSocketAddress destination);

    /** Like {@link #removeDestination(InetSocketAddress)}, for port 5568. */
    default void removeDestination(InetAddress host) {
        removeDestination(new InetSocketAddress(Objects.requireNonNull(host, "host"), E131.PORT));
    }

    /** Returns the interfaces on which it multicasts, or was asked to, with the state of each; empty without multicast. */
    List<InterfaceStatus> interfaces();

    /**
     * Moves it to some of the engine's interfaces and sends it as if it had just changed.
     *
     * @param interfaces names, display names, addresses or subnets; empty for all the engine's
     * @return the same as {@link #interfaces()}
     * @throws SacnException {@code NO_INTERFACE} if none works
     */
    List<InterfaceStatus> setInterfaces(List<String> interfaces);
}
