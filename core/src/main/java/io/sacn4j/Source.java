package io.sacn4j;

import io.sacn4j.protocol.UniverseSet;
import java.time.Duration;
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

    /** Returns the settings that it was opened with, as changed since. */
    default SourceSettings settings() {
        throw new UnsupportedOperationException("only an engine's own sources have this");
    }

    /** Changes the {@linkplain SourceSettings.Builder#frameRate frame rate}. Pacing and the sync delay must still fit in a frame. */
    default void setFrameRate(double frameRate) {
        throw new UnsupportedOperationException("only an engine's own sources have this");
    }

    /** Changes the {@linkplain SourceSettings.Builder#keepAlive keep-alive} of levels. */
    default void setKeepAlive(Duration keepAlive) {
        throw new UnsupportedOperationException("only an engine's own sources have this");
    }

    /** Changes the {@linkplain SourceSettings.Builder#priorityKeepAlive keep-alive} of per-address priorities. */
    default void setPriorityKeepAlive(Duration keepAlive) {
        throw new UnsupportedOperationException("only an engine's own sources have this");
    }

    /** Changes the {@linkplain SourceSettings.Builder#pacing pacing}, from the next frame on. With the sync delay, it must fit in a frame. */
    default void setPacing(Duration pacing) {
        throw new UnsupportedOperationException("only an engine's own sources have this");
    }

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
     * Runs changes so that one frame carries them all, followed by their sync packet. Until it returns, only the calling thread
     * sees them. If {@code changes} throws, they are all undone, those of nested updates and on the engine's other sources
     * too. A universe that it added stays, without levels, and a renderer that it set stays set.
     *
     * <p>An engine runs one update at a time, so reading a level and setting it again is safe in there. Nothing else waits for
     * an update: the source keeps its last whole look alive, and any call that another thread makes meanwhile takes effect at
     * once and counts as made after the update, which does not see it. One that runs for over a second is reported to {@link Sacn#onError} as {@code STALLED}.
     *
     * <p>Calls to another engine's sources are not part of the update. If updates on two engines would wait for each other, the
     * inner one runs while the other is paused.
     */
    void update(Runnable changes);

    /**
     * Has every frame drawn by a renderer, at the source's frame rate, in place of any earlier renderer. Whatever it sets is in
     * one frame, even if it then throws.
     *
     * <p>It runs on a thread of its own with no lock held, or in {@link Sacn#process()} if the source is manual. An engine's
     * renderers take turns, unless one would have to wait for over half a frame. While a renderer blocks, its source keeps its
     * last whole look alive and the others keep their rate; after a second it is reported as {@code STALLED}.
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
     * Stops the source without waiting. Changes that have not gone out are sent, and then three terminated packets on each
     * universe. An update or a renderer that is under way has half a second to finish, or 50 ms if it has not changed this
     * source yet; after that the source ends without it.
     * A source that this engine opens with the same CID starts when this one has ended. A second call is harmless.
     */
    @Override
    void close();

    /**
     * Closes the source and waits until its last packet has left, which takes about four frames. A manual source sends its last
     * packets at once, without pauses. From inside the source's own update or renderer it does not wait.
     *
     * @return whether the last packet has left
     */
    default boolean closeAndWait(Duration timeout) throws InterruptedException {
        throw new UnsupportedOperationException("only an engine's own sources have this");
    }
}
