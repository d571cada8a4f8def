package io.sacn4j.tools.replay;

import io.sacn4j.Sacn;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/**
 * Plays a capture's sACN with its original timing, as sources of an engine.
 *
 * <pre>{@code
 * Player player = Player.load(file, PlayerSettings.builder().passes(3).build());
 * try (Sacn sacn = Sacn.open()) {
 *     player.play(sacn);
 * }
 * }</pre>
 *
 * <p>Names, priorities, options, start codes and sync packets are kept. Sequence numbers and discovery are the engine's
 * own, and malformed, repeated and late packets are left out. The addresses in the capture are never used. Memory does
 * not grow with the file. One thread plays; any may call the other methods.
 */
public final class Player {
    /** The most CIDs that a capture may have, on the chosen universes and up to the end time. */
    public static final int MAX_SOURCES = 256;

    /** The most universes and sync addresses, counted once for each source. */
    public static final int MAX_STREAMS = 65_536;

    /**
     * How far a player has come. Immutable.
     *
     * @param pass the pass, from 1; 0 before it plays
     * @param position the time since that pass began
     * @param packets the recorded packets played, in all passes
     * @param stalled how far it is behind the original timing, because this machine paused or could not keep up
     */
    public record Progress(long pass, Duration position, long packets, Duration stalled) {}

    private final Path file;
    private final PlayerSettings settings;
    private final PassPlan plan;
    private final UniverseSet universes;
    private final List<String> warnings;
    private final CountDownLatch stop = new CountDownLatch(1);
    private volatile Progress progress = new Progress(0, Duration.ZERO, 0, Duration.ZERO);

    private Player(Path file, PlayerSettings settings, ValidPackets packets) throws IOException {
        this.file = file;
        this.settings = settings;
        this.plan = new PassPlan(packets, settings);
        this.universes = settings.map.apply(plan.universes());
        settings.map.apply(plan.syncAddresses());

        List<String> found = new ArrayList<>(packets.reader.warnings());
        if (packets.malformed > 0) {
            found.add("malformed datagrams left out: " + packets.malformed);
        }
        if (packets.late > 0) {
            found.add("repeated or late packets left out: " + packets.late);
        }
        if (packets.stuck) {
            found.add("a source never moves its sequence number, so most of its packets are among those;"
                    + " --stuck-sequences plays them");
        }
        if (plan.cutNanos > 0) {
            found.add("gaps longer than " + Words.exactSeconds(settings.maxGapNanos) + " are shortened, by "
                    + Words.exactSeconds(plan.cutNanos) + " in all");
        }
        this.warnings = List.copyOf(found);
    }

    /**
     * Reads a capture through once, so that whatever is wrong with it shows before anything is sent.
     *
     * @throws IOException if it is not a capture file, is damaged, has nothing to play, or is past a limit
     * @throws IllegalArgumentException if the map puts two of its universes, or sync addresses, on one number
     */
    public static Player load(Path file, PlayerSettings settings) throws IOException {
        if (Files.readAttributes(file, BasicFileAttributes.class).isOther()) {
            throw new FileSystemException(
                    file.toString(), null, "is a pipe or a device, which cannot be read twice; save it to a file");
        }
        try (ValidPackets packets = new ValidPackets(file, settings)) {
            return new Player(file, settings, packets);
        }
    }

    /** Returns the universes that it sends, after mapping. */
    public UniverseSet universes() {
        return universes;
    }

    /** Returns the number of recorded sources that it stands in for. */
    public int sourceCount() {
        return plan.sources.size();
    }

    /** Returns how long one pass takes at the chosen speed. */
    public Duration length() {
        return Duration.ofNanos((long) ((plan.finishNanos - plan.beginNanos - plan.cutNanos) / settings.speed));
    }

    /** Returns a sentence for each way in which the capture is incomplete, or is not played as it stands. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the progress, which is renewed every 50 ms. */
    public Progress progress() {
        return progress;
    }

    /**
     * Plays on the engine's clock until the last pass ends or {@link #stop()} is called; a virtual clock is advanced.
     * However it ends, it closes its sources, whose terminated packets then leave as {@link io.sacn4j.Source#close()}
     * describes.
     *
     * @throws io.sacn4j.SacnException if the engine cannot send
     */
    public void play(Sacn sacn) throws IOException, InterruptedException {
        try (PlayerSources playerSources = new PlayerSources(sacn, settings)) {
            plan.running().forEach(playerSources::prepare);
            PlayerClock playerClock = new PlayerClock(sacn.clock(), stop);
            try (PlayerRun playerRun =
                    new PlayerRun(file, settings, plan, playerSources, playerClock, now -> progress = now)) {
                playerRun.run();
            }
        }
    }

    /** Makes {@link #play} return promptly, now and from now on. */
    public void stop() {
        stop.countDown();
    }
}
