package io.sacn4j.monitor.state;

import io.sacn4j.ReceiveStatistics;
import io.sacn4j.Receiver;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.SourceDetector;
import io.sacn4j.monitor.levels.FlickerFinder;
import io.sacn4j.monitor.levels.LevelStore;
import io.sacn4j.monitor.levels.Stopwatch;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.doctor.Doctor;
import io.sacn4j.tools.internal.Joins;
import io.sacn4j.tools.look.Look;
import io.sacn4j.tools.survey.Survey;
import java.util.Optional;

/** Everything that the monitor knows of the network. Thread-safe. */
public final class NetworkState implements AutoCloseable {
    public final Stopwatch time;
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
    private final Doctor doctor;
    private final Registration errors;
    private volatile boolean closed;

    /** Starts to listen to a receiver of whole universes, which stays the caller's. */
    public NetworkState(Sacn sacn, Receiver receiver, boolean joinOnDemand) {
        this(sacn, receiver, joinOnDemand, false);
    }

    /** With {@code stuckSequences}, preview data may repeat its sequence number. */
    public NetworkState(Sacn sacn, Receiver receiver, boolean joinOnDemand, boolean stuckSequences) {
        this.sacn = sacn;
        this.receiver = receiver;
        this.joinOnDemand = joinOnDemand;
        detector = sacn.detector();
        previews = new Previews(
                sacn, universe -> joinOnDemand || receiver.universes().contains(universe), stuckSequences);
        time = new Stopwatch(sacn.clock());
        doctor = Doctor.open(sacn);
        levels = new LevelStore(time);
        flicker = new FlickerFinder(levels, receiver, time, sourceNumbers::of);
        present = new ReceivedState(receiver, previews::universes, previews::sources, detector::sources, sourceNumbers);
        log = new EventLog(time, sourceNumbers);
        errors = sacn.onError(error -> log.note(String.valueOf(error.getMessage()), true));
        // A receiver's listeners cannot be removed, so after closing they idle.
        receiver.onLevels(frame -> {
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
        return Stopwatch.seconds(time.nanos());
    }

    public ReceiveStatistics statistics() {
        return sacn.statistics();
    }

    /** Looks at every source of every universe, so it is for once or twice a second. */
    public UniverseList universeList() {
        return UniverseList.of(present);
    }

    public Diagnosis diagnosis() {
        return new Diagnosis(doctor.findings(), time.nanos());
    }

    public StateLists lists() {
        return new StateLists(present, diagnosis(), lost.list(time.nanos(), false));
    }

    /** Stops showing a lost source, or all of them if the number is negative. */
    public void dismissLost(int sourceNumber) {
        lost.dismiss(time.nanos(), cid -> sourceNumber < 0 || sourceNumbers.of(cid) == sourceNumber);
    }

    public Optional<LevelsJson> output(int universe) {
        return receiver.frame(universe).map(frame -> LevelsJson.of(frame, seconds()));
    }

    /** Returns the output of those of these universes that have any. */
    public Look look(UniverseSet universes) {
        Look.Builder look = Look.builder();
        universes.stream()
                .filter(universe -> levels.version(universe) > 0)
                .forEach(universe -> look.set(universe, levels.copy(universe)));
        return look.build();
    }

    /** Joins the groups of universes that somebody has asked to see, if that is allowed and there is room. */
    public void listenTo(UniverseSet universes) {
        if (joinOnDemand) {
            try {
                Joins.add(receiver, universes, Survey.MAX_UNIVERSES);
            } catch (SacnException refused) {
                log.note(String.valueOf(refused.getMessage()), true);
            }
        }
    }

    private void followLosses(ReceiverEvent event) {
        if (event instanceof ReceiverEvent.SourceFound found) {
            lost.find(found.source(), time.nanos());
        } else if (event instanceof ReceiverEvent.SourceLost gone
                && gone.reason() == LossReason.TIMEOUT
                // A source that turns to preview times out of the live output too, but it has not gone.
                && previews.sources(gone.universe()).stream()
                        .noneMatch(
                                each -> each.source().cid().equals(gone.source().cid()))) {
            lost.lose(gone.source(), time.nanos());
        }
    }

    @Override
    public void close() {
        closed = true;
        errors.close();
        doctor.close();
        previews.close();
        detector.close();
    }
}
