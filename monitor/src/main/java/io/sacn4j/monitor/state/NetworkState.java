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
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.event.EventStore;
import io.sacn4j.tools.history.History;
import io.sacn4j.tools.history.ObservedReceiver;
import io.sacn4j.tools.history.Replay;
import io.sacn4j.tools.observer.Observer;
import io.sacn4j.tools.receive.UniverseAdder;
import io.sacn4j.tools.survey.Survey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** What the observer knows of the network, in the forms that the pages and routes need. Thread-safe. */
public final class NetworkState implements AutoCloseable {
    public final Observer observer;
    public final History history;
    public final LevelStore levels;
    public final FlickerFinder flicker;
    public final ReceivedState present;

    private final SourceNumbers sourceNumbers = new SourceNumbers();
    private final Sacn sacn;
    private final Receiver receiver;
    private final boolean joinOnDemand;
    private final SourceDetector detector;
    private final Registration errors;

    /** For each lost source that was dismissed, the time of its latest loss then. A later loss shows again. */
    private volatile Map<UUID, Long> dismissedNanos = Map.of();

    /**
     * Starts to follow an observer, which stays the caller's. For a capture, the present is the playback's position.
     *
     * @param receiver the engine's, whose universes decide which groups are joined
     */
    public NetworkState(Sacn sacn, Receiver receiver, Observer observer, boolean joinOnDemand) {
        this.observer = observer;
        this.history = observer.history();
        this.sacn = sacn;
        this.receiver = receiver;
        this.joinOnDemand = joinOnDemand;
        ObservedReceiver shown = observer.present();
        detector = sacn.detector();
        present =
                new ReceivedState(shown, history.playback().isPresent() ? List::of : detector::sources, sourceNumbers);
        levels = new LevelStore(shown::nanos);
        flicker = new FlickerFinder(levels, shown, shown::nanos, sourceNumbers::of);
        shown.onLevels(levels::see);
        errors = sacn.onError(error -> {
            // The observer tells of drops itself, and the engine's advice on them is for programmers.
            if (error.code() != SacnException.Code.BUFFER_TOO_SMALL) {
                observer.note(String.valueOf(error.getMessage()), true);
            }
        });
    }

    public double seconds() {
        return Seconds.of(observer.nanos());
    }

    public ReceiveStatistics statistics() {
        return sacn.statistics();
    }

    /** Looks at every source of every universe, so it is for once or twice a second. */
    public UniverseList universeList() {
        observer.catchUp();
        return UniverseList.of(present);
    }

    public Diagnosis diagnosis() {
        return new Diagnosis(observer.recentFindings(), observer.nanos());
    }

    public StateLists lists() {
        observer.catchUp();
        Map<UUID, Long> dismissed = dismissedNanos;
        List<EventStore.Loss> shown = observer.events().losses(observer.nanos()).stream()
                .filter(loss ->
                        loss.nanos() > dismissed.getOrDefault(loss.source().cid(), -1L))
                .toList();
        return new StateLists(present, diagnosis(), shown, observer.unseen(observer.nanos()), observer.slotChanges());
    }

    /** Returns the lists of where a replay stands. Announcements are not replayed. */
    public StateLists lists(Replay replay) {
        return new StateLists(
                new ReceivedState(replay.receiver(), List::of, sourceNumbers),
                new Diagnosis(observer.recentFindings(), replay.nanos()),
                observer.events().losses(replay.nanos()),
                observer.unseen(replay.nanos()),
                observer.slotChanges());
    }

    /** Returns the latest comings and goings, newest first. */
    public List<LogLine> log() {
        observer.catchUp();
        return observer.events().log().stream()
                .map(mark -> LogLine.of(mark, sourceNumbers))
                .toList();
    }

    /** Stops showing a lost source, or all of them if the number is negative. */
    public synchronized void dismissLost(int sourceNumber) {
        // Made anew from the sources that are lost now, so that it cannot grow for ever.
        Map<UUID, Long> dismissed = new HashMap<>();
        for (EventStore.Loss loss : observer.events().losses(observer.nanos())) {
            UUID cid = loss.source().cid();
            boolean chosen = sourceNumber < 0 || sourceNumbers.of(cid) == sourceNumber;
            dismissed.merge(cid, chosen ? loss.nanos() : dismissedNanos.getOrDefault(cid, -1L), Math::max);
        }
        dismissedNanos = dismissed;
    }

    /** Joins the groups of universes that somebody has asked to see, if that is allowed and there is room. */
    public void listenTo(UniverseSet universes) {
        if (joinOnDemand) {
            try {
                UniverseAdder.add(receiver, universes, Survey.MAX_UNIVERSES);
            } catch (SacnException refused) {
                observer.note(String.valueOf(refused.getMessage()), true);
            }
        }
    }

    @Override
    public void close() {
        errors.close();
        detector.close();
    }
}
