package io.sacn4j;

import io.sacn4j.protocol.UniverseSet;
import java.util.Optional;
import java.util.UUID;

/**
 * One sender, with one CID and any number of universes. Changes go out in the next frame, are repeated three times, and
 * are then kept alive. Thread-safe. After {@link #close()} a change throws {@link SacnException} {@code CLOSED}.
 */
public interface Source extends AutoCloseable {
    /** Draws one frame, by setting levels. */
    @FunctionalInterface
    interface Renderer {
        /**
         * Called just before a frame is sent.
         *
         * @param frame the number of frames that this renderer has drawn before
         * @param elapsedNanos the time since its first
         */
        void render(long frame, long elapsedNanos);
    }

    UUID cid();

    String name();

    /** Changes the name, of at most 63 bytes of UTF-8, on every universe. */
    void setName(String name);

    /**
     * Returns a universe, adding it with the source's {@linkplain SourceSettings#universeDefaults() defaults} if need be.
     *
     * @throws SacnException {@code LIMIT_REACHED} or {@code NO_INTERFACE}
     */
    Universe universe(int number);

    /**
     * Adds a universe with its own settings. It is silent until it has levels.
     *
     * @throws SacnException {@code EXISTS}, {@code LIMIT_REACHED}, or {@code NO_INTERFACE} if none of its interfaces works
     */
    Universe addUniverse(int number, UniverseSettings settings);

    /** Returns a universe if it has been added. */
    Optional<Universe> findUniverse(int number);

    /**
     * Terminates a universe's stream and removes it. It may be added again at once.
     *
     * @throws SacnException {@code NOT_FOUND}
     */
    void removeUniverse(int number);

    UniverseSet universes();

    /**
     * Runs changes to any of this source's universes so that one frame carries them all, followed by their sync packet.
     * If {@code changes} throws, the levels and per-address priorities that it set are put back; other changes stay.
     *
     * <p>The source sends nothing and other threads' calls to it wait meanwhile, so do not block in there. An
     * engine runs one update at a time, so an update may call the engine's other sources without a deadlock.
     */
    void update(Runnable changes);

    /**
     * Has every frame drawn by a renderer, at the source's frame rate, in place of any earlier renderer. It runs on the
     * sending thread with no lock held, so whatever it sets is in one frame, and its time delays every source.
     */
    Registration onFrame(Renderer renderer);

    /**
     * Sends a sync packet now, to wherever the universes with this sync address go, or where any universe goes if none
     * has it. Frames need no such call: each is followed by its sync packet.
     */
    void sendSync(int syncAddress);

    /** Returns the counts so far. They stay readable after closing. */
    SendStatistics statistics();

    /**
     * Stops the source without waiting. Changes that have not gone out are sent, and then three terminated packets on
     * each universe. A second call is harmless.
     */
    @Override
    void close();
}
