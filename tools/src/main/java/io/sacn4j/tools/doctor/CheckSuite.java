package io.sacn4j.tools.doctor;

import io.sacn4j.tools.doctor.check.CaptureIncompleteCheck;
import io.sacn4j.tools.doctor.check.ChangingCidCheck;
import io.sacn4j.tools.doctor.check.DuplicateCidCheck;
import io.sacn4j.tools.doctor.check.DuplicatePathCheck;
import io.sacn4j.tools.doctor.check.LimitReachedCheck;
import io.sacn4j.tools.doctor.check.LocalDropsCheck;
import io.sacn4j.tools.doctor.check.MalformedCheck;
import io.sacn4j.tools.doctor.check.NoDiscoveryCheck;
import io.sacn4j.tools.doctor.check.NoTrafficCheck;
import io.sacn4j.tools.doctor.check.OtherProtocolCheck;
import io.sacn4j.tools.doctor.check.OutOfOrderCheck;
import io.sacn4j.tools.doctor.check.PacketLossCheck;
import io.sacn4j.tools.doctor.check.PacketTraitCheck;
import io.sacn4j.tools.doctor.check.PriorityRangeCheck;
import io.sacn4j.tools.doctor.check.PriorityTieCheck;
import io.sacn4j.tools.doctor.check.RateHighCheck;
import io.sacn4j.tools.doctor.check.SequenceHabitCheck;
import io.sacn4j.tools.doctor.check.SequenceStuckCheck;
import io.sacn4j.tools.doctor.check.SignedSacnCheck;
import io.sacn4j.tools.doctor.check.SilentUniverseCheck;
import io.sacn4j.tools.doctor.check.SlowKeepAliveCheck;
import io.sacn4j.tools.doctor.check.SourceTimeoutCheck;
import io.sacn4j.tools.doctor.check.SubnetCheck;
import io.sacn4j.tools.doctor.check.SyncLostCheck;
import io.sacn4j.tools.doctor.check.SyncMissingCheck;
import io.sacn4j.tools.doctor.check.TakeoverCheck;
import io.sacn4j.tools.doctor.check.WrongGroupCheck;
import io.sacn4j.tools.doctor.host.ListeningPoint;
import io.sacn4j.tools.doctor.priority.PriorityRanker;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.doctor.report.TailLoss;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.StreamPath;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Runs one check for each finding code over the traffic. Not thread-safe. */
final class CheckSuite {
    private static final Comparator<Finding> WORST_FIRST = Comparator.comparing(Finding::code)
            .thenComparing(Comparator.comparingLong(Finding::count).reversed())
            .thenComparing(Finding::key);

    private record Entry(FindingCode code, Check check, Tallies tallies) {}

    private final TrafficTracker traffic;
    private final PriorityRanker ranker;
    private final List<Entry> entries = new ArrayList<>();

    CheckSuite(TrafficTracker traffic, int maxFindingsPerKind) {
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
            case LOCAL_DROPS -> new LocalDropsCheck();
            case CAPTURE_INCOMPLETE -> new CaptureIncompleteCheck();
            case LIMIT_REACHED -> new LimitReachedCheck();
            case TAKEOVER -> new TakeoverCheck(ranker, tallies);
            case SILENT_UNIVERSE -> new SilentUniverseCheck();
            case OTHER_SUBNET -> SubnetCheck.otherSubnet();
            case DUPLICATE_PATH -> new DuplicatePathCheck();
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
    void finish(long nowNanos) {
        ranker.finish(nowNanos);
    }

    /** Returns the findings of one moment, worst first. */
    List<Finding> findings(ReportTime time, ListeningPoint.Losses losses, ListeningPoint.LocalNetwork around) {
        traffic.runs.settle(time.nanos());
        ReportContext context = new ReportContext(time, traffic, losses, around, new TailLoss(traffic));
        FindingWriter writer = new FindingWriter(context);
        List<Finding> findings = new ArrayList<>();
        for (Entry entry : entries) {
            Tallies tallies = entry.tallies().copy();
            traffic.streams.all().forEach(stream -> judge(entry.check(), stream, time, tallies));
            entry.check().judgeAll(context, tallies);
            tallies.all().stream()
                    .filter(tally -> tally.total > 0)
                    .forEach(tally -> findings.add(writer.write(entry.code(), tally)));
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
}
