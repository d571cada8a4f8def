package io.sacn4j.monitor.state;

import io.sacn4j.ReceiveStatistics;
import io.sacn4j.Receiver;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.SourceDetector;
import io.sacn4j.monitor.levels.FlickerFinder;
import io.sacn4j.monitor.levels.LevelStore;
import io.sacn4j.monitor.levels.Seconds;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.history.History;
import io.sacn4j.tools.history.Playback;
import io.sacn4j.tools.history.Replay;
import io.sacn4j.tools.receive.UniverseAdder;
import io.sacn4j.tools.survey.Survey;
import java.util.List;

/** Everything that the monitor knows of the network. Thread-safe. */
public final class NetworkState implements AutoCloseable {
    public final History history;
    public final LevelStore levels;
    public final FlickerFinder flicker;
    public final EventLog log;
    public final ReceivedState present;

    private final SourceNumbers sourceNumbers = new SourceNumbers();
    private final LostSources lost = new LostSources();
    private final Sacn sacn;
    private final Receiver receiver;
    private final boolean joinOnDemand;
    private final SourceDetector detector;
    private final Previews previews;
    private final Clock eventTime;
    private final Registration errors;
    private volatile boolean closed;

    /**
     * Starts to listen to a receiver of whole universes. It and the history stay the caller's. For a capture, the present
     * is the playback's position, while the receiver runs ahead through the whole file.
     *
     * @param stuckSequences whether preview data may repeat its sequence number
     */
    public NetworkState(Sacn sacn, Receiver receiver, History history, boolean joinOnDemand, boolean stuckSequences) {
        this.history = history;
        this.sacn = sacn;
        this.receiver = receiver;
        this.joinOnDemand = joinOnDemand;
        detector = sacn.detector();
        levels = new LevelStore(history::nanos);
        previews = new Previews(sacn, this::isOfInterest, stuckSequences);
        Playback playback = history.playback().orElse(null);
        present = playback == null
                ? new ReceivedState(receiver, previews::universes, previews::sources, detector::sources, sourceNumbers)
                : new ReceivedState(
                        playback.receiver(),
                        playback::previewUniverses,
                        playback::previewSources,
                        List::of,
                        sourceNumbers);
        long startNanos = sacn.clock().nanoTime();
        eventTime = playback == null ? history::nanos : () -> sacn.clock().nanoTime() - startNanos;
        flicker = new FlickerFinder(levels, present.receiver(), history::nanos, sourceNumbers::of);
        log = new EventLog(eventTime, sourceNumbers);
        errors = sacn.onError(error -> log.note(String.valueOf(error.getMessage()), true));
        // A receiver's listeners cannot be removed, so after closing they idle.
        present.receiver().onLevels(frame -> {
            if (!closed) {
                levels.see(frame);
            }
        });
        receiver.onEvent(event -> {
            if (!closed) {
                followLosses(event);
                log.see(event);
            }
        });
    }

    public double seconds() {
        return Seconds.of(history.nanos());
    }

    public ReceiveStatistics statistics() {
        return sacn.statistics();
    }

    /** Looks at every source of every universe, so it is for once or twice a second. */
    public UniverseList universeList() {
        return UniverseList.of(present);
    }

    public Diagnosis diagnosis() {
        return new Diagnosis(history.doctor().findings(), history.nanos());
    }

    public StateLists lists() {
        return new StateLists(present, diagnosis(), lost.list(history.nanos(), false));
    }

    /** Returns the lists of where a replay stands. Announcements are not replayed. */
    public StateLists lists(Replay replay) {
        return new StateLists(
                new ReceivedState(
                        replay.receiver(), replay::previewUniverses, replay::previewSources, List::of, sourceNumbers),
                new Diagnosis(history.doctor().findings(), replay.nanos()),
                lost.list(replay.nanos(), true));
    }

    /** Stops showing a lost source, or all of them if the number is negative. */
    public void dismissLost(int sourceNumber) {
        lost.dismiss(history.nanos(), cid -> sourceNumber < 0 || sourceNumbers.of(cid) == sourceNumber);
    }

    /** Joins the groups of universes that somebody has asked to see, if that is allowed and there is room. */
    public void listenTo(UniverseSet universes) {
        if (joinOnDemand) {
            try {
                UniverseAdder.add(receiver, universes, Survey.MAX_UNIVERSES);
            } catch (SacnException refused) {
                log.note(String.valueOf(refused.getMessage()), true);
            }
        }
    }

    /** A receiver that takes any universe has output on some that it does not list. */
    private boolean isOfInterest(int universe) {
        return joinOnDemand || receiver.universes().contains(universe) || levels.version(universe) > 0;
    }

    private void followLosses(ReceiverEvent event) {
        if (event instanceof ReceiverEvent.SourceFound found) {
            lost.find(found.source(), eventTime.nanoTime());
        } else if (event instanceof ReceiverEvent.SourceLost gone
                && gone.reason() == LossReason.TIMEOUT
                // A source that turns to preview times out of the live output too, but it has not gone.
                && previews.sources(gone.universe()).stream()
                        .noneMatch(
                                each -> each.source().cid().equals(gone.source().cid()))) {
            lost.lose(gone.source(), eventTime.nanoTime());
        }
    }

    @Override
    public void close() {
        closed = true;
        errors.close();
        previews.close();
        detector.close();
    }
}
