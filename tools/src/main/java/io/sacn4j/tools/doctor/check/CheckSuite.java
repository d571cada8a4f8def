package io.sacn4j.tools.doctor.check;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.doctor.FindingCode;
import io.sacn4j.tools.doctor.priority.PriorityRanker;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.FaultDetails;
import io.sacn4j.tools.doctor.report.LocalNetwork;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.doctor.report.TailLoss;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.doctor.traffic.Device;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.StreamPath;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs one check for each finding code over the traffic. Not thread-safe. */
public final class CheckSuite {
    private static final Comparator<Finding> WORST_FIRST = Comparator.comparing(Finding::code)
            .thenComparing(Comparator.comparingLong(Finding::count).reversed())
            .thenComparing(Finding::key);

    private record Entry(FindingCode code, Check check, Tallies tallies) {}

    private final TrafficTracker traffic;
    private final PriorityRanker ranker;
    private final List<Entry> entries = new ArrayList<>();

    public CheckSuite(TrafficTracker traffic, int maxFindingsPerKind) {
        this.traffic = traffic;
        this.ranker = new PriorityRanker(traffic);
        for (FindingCode code : FindingCode.values()) {
            Tallies tallies = new Tallies(maxFindingsPerKind);
            entries.add(new Entry(code, create(code, tallies), tallies));
        }
        traffic.streams.onStreamEvicted.add(this::retire);
        traffic.streams.onPathEvicted.add(evicted -> retire(evicted.stream(), evicted.path()));
    }

    private Check create(FindingCode code, Tallies tallies) {
        return switch (code) {
            case NO_TRAFFIC -> new NoTrafficCheck();
            case DUPLICATE_CID -> new DuplicateCidCheck();
            case SOURCE_TIMEOUT -> new SourceTimeoutCheck(traffic, tallies);
            case SEQUENCE_STUCK -> new SequenceStuckCheck();
            case WRONG_GROUP -> new WrongGroupCheck(traffic, tallies);
            case SYNC_LOST -> new SyncLostCheck(traffic, tallies);
            case MALFORMED -> new MalformedCheck(traffic, tallies);
            case SIGNED_SACN -> new SignedSacnCheck(traffic, tallies);
            case CHANGING_CID -> new ChangingCidCheck();
            case PACKET_LOSS -> new PacketLossCheck();
            case OUT_OF_ORDER -> new OutOfOrderCheck();
            case PRIORITY_TIE -> new PriorityTieCheck(ranker, tallies);
            case SYNC_MISSING -> new SyncMissingCheck(traffic, tallies);
            case SLOW_KEEP_ALIVE -> new SlowKeepAliveCheck(traffic, tallies);
            case PRIORITY_RANGE -> new PriorityRangeCheck(traffic, tallies);
            case ZERO_CID -> PacketTraitCheck.zeroCid(traffic, tallies);
            case LENGTH_MISMATCH -> PacketTraitCheck.lengthMismatch(traffic, tallies);
            case WRONG_SUBNET -> SubnetCheck.wrongSubnet();
            case LOCAL_DROPS -> BlindnessCheck.localDrops(traffic, tallies);
            case LOCAL_PAUSE -> BlindnessCheck.pause(traffic, tallies);
            case LOCAL_LINK_DOWN -> BlindnessCheck.linkDown(traffic, tallies);
            case CAPTURE_UNREADABLE -> BlindnessCheck.unreadable(traffic, tallies);
            case CAPTURE_CUT_SHORT -> new CutShortCheck();
            case CAPTURE_INCOMPLETE -> BlindnessCheck.captureIncomplete();
            case LIMIT_REACHED -> new LimitReachedCheck();
            case TAKEOVER -> new TakeoverCheck(ranker, tallies);
            case SILENT_UNIVERSE -> new SilentUniverseCheck();
            case OTHER_SUBNET -> SubnetCheck.otherSubnet();
            case DUPLICATE_PATH -> new DuplicatePathCheck(traffic.blindness);
            case RATE_HIGH -> new RateHighCheck();
            case PREVIEW -> PacketTraitCheck.preview(traffic, tallies);
            case DRAFT_PROTOCOL -> PacketTraitCheck.draftProtocol(traffic, tallies);
            case NO_DISCOVERY -> new NoDiscoveryCheck();
            case TRAILING_BYTES -> PacketTraitCheck.trailingBytes(traffic, tallies);
            case OTHER_PROTOCOL -> new OtherProtocolCheck(traffic, tallies);
            case SEQUENCE_HABIT -> new SequenceHabitCheck();
        };
    }

    /** Settles what waits for more packets, when listening ends. */
    public void finish(long nowNanos) {
        ranker.finish(nowNanos);
    }

    /** Returns the findings of one moment, worst first. */
    public List<Finding> findings(ReportTime time, LocalNetwork around) {
        traffic.runs.settle(time.nanos());
        ReportContext context = new ReportContext(time, traffic, around, new TailLoss(traffic));
        Map<InetAddress, String> names = traffic.streams.devices.names();
        List<Finding> findings = new ArrayList<>();
        for (Entry entry : entries) {
            Tallies tallies = entry.tallies().copy();
            traffic.streams.all().forEach(stream -> judge(entry.check(), stream, time, tallies));
            entry.check().judgeAll(context, tallies);
            tallies.all().stream()
                    .filter(tally -> tally.total > 0)
                    .forEach(tally -> findings.add(write(entry.code(), tally, context, names)));
        }
        findings.sort(WORST_FIRST);
        return List.copyOf(findings);
    }

    private static void judge(Check check, ObservedStream stream, ReportTime time, Tallies into) {
        for (int i = 0; i < stream.paths.size(); i++) {
            check.judgePath(stream, stream.paths.get(i), time, into);
        }
        check.judgeStream(stream, time, into);
    }

    private void retire(ObservedStream stream) {
        ReportTime time = new ReportTime(traffic.latestNanos(), true);
        for (Entry entry : entries) {
            judge(entry.check(), stream, time, entry.tallies());
            entry.check().forget(stream);
        }
    }

    private void retire(ObservedStream stream, StreamPath path) {
        ReportTime time = new ReportTime(traffic.latestNanos(), true);
        entries.forEach(entry -> entry.check().judgePath(stream, path, time, entry.tallies()));
    }

    private static Finding write(FindingCode code, Tally tally, ReportContext context, Map<InetAddress, String> names) {
        Optional<Device> device = Optional.ofNullable(tally.device);
        String name = device.map(known -> known.cid == null ? names.get(known.address) : known.name)
                .orElse("");
        String who = device.map(known -> Device.describe(name, known.address)).orElse("");
        FaultDetails facts = new FaultDetails(
                tally, who, UniverseSet.of(tally.universes.stream().toArray()), context);
        boolean pastTheLimit = device.isEmpty() && !tally.fault.name().isEmpty();
        return new Finding(
                key(code, tally),
                code,
                pastTheLimit
                        ? "More senders than the report lists have this fault" + facts.on() + " (" + facts.count("time")
                                + ")."
                        : tally.fault.message().apply(facts),
                tally.fault.advice().apply(facts),
                tally.total,
                facts.universes(),
                Optional.of(name).filter(text -> !text.isEmpty()),
                device.map(known -> known.cid),
                device.map(known -> known.address),
                Duration.ofNanos(tally.firstNanos),
                Duration.ofNanos(tally.lastNanos));
    }

    private static String key(FindingCode code, Tally tally) {
        if (tally.fault.name().isEmpty()) {
            return code.id();
        }
        return code.id() + "/" + tally.fault.name() + "/" + (tally.device == null ? "others" : tally.device)
                + (tally.variant == null ? "" : "/" + tally.variant);
    }
}
