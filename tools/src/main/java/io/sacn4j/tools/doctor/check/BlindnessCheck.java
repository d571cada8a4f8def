package io.sacn4j.tools.doctor.check;

import io.sacn4j.SacnSettings;
import io.sacn4j.internal.link.BufferAdvice;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.FaultDetails;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.doctor.traffic.Device;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import io.sacn4j.tools.event.Blindness;
import io.sacn4j.tools.event.Blindness.Cause;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.util.List;

/** Tells the user when the doctor itself could not see, and so what the other checks have left unjudged. */
final class BlindnessCheck implements Check {
    private static final int MAX_NAMED = 3;

    private static final Fault DROPS = new Fault(
            "",
            facts -> "This machine dropped at least "
                    + Words.count(facts.context().losses().total(), "datagram")
                    + " because it did not read them in time. The network delivered them." + unheard(facts),
            facts ->
                    "Close programs that the show does not need, choose fewer universes, have the senders spread their frames (--pace for sacn), or"
                            + " allow a larger socket buffer. "
                            + BufferAdvice.raiseLimit(
                                    SacnSettings.builder().build().receiveBufferBytes())
                            + " Until then these drops can hide the network's." + StageCaution.RESTARTS_OR_INTERRUPTS);
    private static final Fault PAUSE = new Fault(
            "",
            facts -> whose(facts) + " program was paused" + howLong(facts)
                    + ", and could not watch the network meanwhile. That is no fault of the senders."
                    + unheard(facts),
            "Keep this machine awake and not too busy, and do not suspend the program (Ctrl-Z). If the fault that you"
                    + " are looking for may have come in that time, listen again.");
    private static final Fault LINK_DOWN = new Fault(
            "",
            facts -> whose(facts) + " machine's own network link on " + facts.example()
                    + " went down or lost its IP address, and nothing could be heard there" + howLong(facts)
                    + ". That is no fault of the senders." + unheard(facts),
            "Check this machine's cable, network adapter or Wi-Fi, and the switch that it is plugged into. If the link is up,"
                    + " check that it still has its address, which DHCP can take away. After the link"
                    + " returns, a managed switch can take 30 s to pass traffic again.");
    private static final Fault UNREADABLE = new Fault(
            "",
            facts -> "Only the first " + Words.seconds(facts.tally().firstNanos) + " of the capture could be read: "
                    + facts.example() + ". Nothing is known of the rest.",
            "If the file is damaged, copy it again from where it was made, or capture again. The other findings hold"
                    + " for the part that was read.");
    private static final Fault INCOMPLETE = new Fault(
            "",
            facts -> incomplete(facts.context().losses()) + unheard(facts),
            facts -> facts.context().losses().total() == 0
                    ? "Nothing, if the capturing program was killed. Otherwise copy the file again from where it was made."
                    : "Capture again with whole packets and a larger buffer: --receive-buffer for sacn, or tcpdump -s 0 -B 65536 udp port 5568.");

    private BlindnessCheck(Cause cause, Fault fault, TrafficTracker traffic, Tallies tallies) {
        traffic.blindness.listen((spell, isNew) -> {
            if (spell.cause() == cause && !(cause == Cause.DROPPED && traffic.isCapture)) {
                Tally tally = tallies.of(fault).atWorst(spell.lengthNanos());
                String detail = SafeText.terminal(spell.detail());
                if (!tally.example.contains(detail)) {
                    tally.example += (tally.example.isEmpty() ? "" : " and ") + detail;
                }
                long more = cause == Cause.DROPPED ? traffic.blindness.losses().total() - tally.total : isNew ? 1 : 0;
                tally.add(more, spell.fromNanos(), spell.toNanos());
            }
        });
    }

    static Check localDrops(TrafficTracker traffic, Tallies tallies) {
        return new BlindnessCheck(Cause.DROPPED, DROPS, traffic, tallies);
    }

    static Check pause(TrafficTracker traffic, Tallies tallies) {
        return new BlindnessCheck(Cause.PAUSED, PAUSE, traffic, tallies);
    }

    static Check linkDown(TrafficTracker traffic, Tallies tallies) {
        return new BlindnessCheck(Cause.LINK_DOWN, LINK_DOWN, traffic, tallies);
    }

    static Check unreadable(TrafficTracker traffic, Tallies tallies) {
        return new BlindnessCheck(Cause.UNREADABLE, UNREADABLE, traffic, tallies);
    }

    /** A file seldom says when it lost its packets, so this finding is about all of it. */
    static Check captureIncomplete() {
        return new Check() {
            @Override
            public void judgeAll(ReportContext context, Tallies into) {
                if (context.isCapture()) {
                    into.of(INCOMPLETE)
                            .add(
                                    Math.max(
                                            context.losses().total(),
                                            context.losses().cutOff() ? 1 : 0),
                                    0,
                                    context.time().nanos());
                }
            }
        };
    }

    private static String whose(FaultDetails facts) {
        return facts.context().isCapture() ? "The capturing" : "This";
    }

    private static String howLong(FaultDetails facts) {
        return (facts.tally().total == 1 ? " for " : " " + facts.count("time") + ", for up to ")
                + Words.seconds(facts.worst());
    }

    /** Names the devices that would have timed out, had the doctor been able to see. It has a space before it. */
    private static String unheard(FaultDetails facts) {
        long nowNanos = facts.context().time().nanos();
        List<String> devices = facts.context().traffic().streams.all().stream()
                .filter(stream -> stream.isAwaited()
                        && stream.levelsNanos <= facts.tally().lastNanos
                        && nowNanos - stream.levelsNanos >= Thresholds.TIMEOUT
                        && stream.isLive(nowNanos))
                .map(ObservedStream::device)
                .distinct()
                .limit(MAX_NAMED + 1)
                .map(Device::describe)
                .toList();
        if (devices.isEmpty()) {
            return "";
        }
        return " Levels from " + String.join(", ", devices.subList(0, Math.min(devices.size(), MAX_NAMED)))
                + (devices.size() > MAX_NAMED ? " and others" : "")
                + " are missing now, and the doctor cannot tell whether they are still being sent.";
    }

    private static String incomplete(Blindness.Losses losses) {
        String end = losses.cutOff() ? " The file is cut off in the middle of a packet, so its end is missing." : "";
        if (losses.total() == 0) {
            return end.strip();
        }
        long dropped = losses.dropped().orElse(0);
        String drops = dropped == 0 ? "" : "dropped at least " + Words.count(dropped, "packet");
        String cuts =
                losses.cut() == 0 ? "" : "cut " + Words.count(losses.cut(), "UDP frame") + " short at its snap length";
        return "The capturing program " + drops + (drops.isEmpty() || cuts.isEmpty() ? "" : " and ") + cuts
                + ". That is no fault of the network or the senders." + end;
    }
}
