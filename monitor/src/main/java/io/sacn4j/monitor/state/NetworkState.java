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
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.doctor.Doctor;
import io.sacn4j.tools.internal.Joins;
import io.sacn4j.tools.look.Look;
import io.sacn4j.tools.survey.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Everything that the monitor knows of the network. Thread-safe. */
public final class NetworkState implements AutoCloseable {
    public final Stopwatch time;
    public final LevelStore levels;
    public final FlickerFinder flicker;
    public final EventLog log;

    private final SourceNumbers sourceNumbers = new SourceNumbers();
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
        flicker = new FlickerFinder(levels, time);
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
        return UniverseList.take(this, receiver.activeUniverses().plus(previews.universes()), detector.sources());
    }

    public Diagnosis diagnosis() {
        return new Diagnosis(doctor.findings(), time.nanos());
    }

    public Overview overview(UniverseList universeList, Diagnosis diagnosis) {
        return Overview.of(universeList, diagnosis.problemsByUniverse(), sourceNumbers);
    }

    public UniverseDetail detail(int universe, int address) {
        List<SourceStatus> live = receiver.sources(universe);
        return UniverseDetail.of(
                universe,
                address,
                receiver.frame(universe).orElse(null),
                live,
                previewsBeside(live, universe),
                receiver.universes().contains(universe),
                sourceNumbers);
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

    /** Returns a universe's sources, followed by those that send it only preview data. */
    List<SourceStatus> sources(int universe) {
        List<SourceStatus> all = new ArrayList<>(receiver.sources(universe));
        all.addAll(previewsBeside(all, universe));
        return all;
    }

    /** A source that has just turned to preview is still in the live output, and is listed only there. */
    private List<SourceStatus> previewsBeside(List<SourceStatus> live, int universe) {
        return previews.sources(universe).stream()
                .filter(preview -> live.stream()
                        .noneMatch(each ->
                                each.source().cid().equals(preview.source().cid())))
                .toList();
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
