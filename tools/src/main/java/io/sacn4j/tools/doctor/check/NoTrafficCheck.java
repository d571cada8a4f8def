package io.sacn4j.tools.doctor.check;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.FaultDetails;
import io.sacn4j.tools.doctor.report.LocalNetwork;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import io.sacn4j.tools.event.Blindness;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.FirewallAdvice;
import io.sacn4j.tools.words.Words;
import java.util.List;

/** Finds that nothing is heard, and says where to look. */
public final class NoTrafficCheck implements Check {
    private static final int MAX_NAMED = 4;

    private static final Fault SILENCE =
            new Fault("", facts -> message(facts.context()), facts -> advice(facts.context()));

    @Override
    public void judgeAll(ReportContext context, Tallies into) {
        TrafficTracker traffic = context.traffic();
        if (context.time().hasListened() && traffic.isSilent()) {
            into.of(SILENCE)
                    .on(traffic.chosen)
                    .add(Math.max(1, traffic.chosen.size()), 0, context.time().nanos());
        }
    }

    private static String message(ReportContext context) {
        TrafficTracker traffic = context.traffic();
        UniverseSet heard = traffic.heardUniverses();
        boolean othersOnly = traffic.chosen.isEmpty()
                ? !heard.isEmpty()
                : traffic.chosen.stream().anyMatch(heard::contains);
        String what =
                (othersOnly ? "sACN levels" : traffic.packets == 0 && traffic.chosen.isEmpty() ? "sACN" : "sACN data")
                        + (traffic.chosen.isEmpty() ? "" : " for " + FaultDetails.describe(traffic.chosen));
        String message = context.isCapture()
                ? "The capture holds no " + (context.losses().cut() > 0 ? "whole packet of " : "") + what + "."
                : "No " + what + " arrived in " + Words.seconds(context.time().nanos()) + ".";
        if (othersOnly) {
            return message + " There are only terminations, per-address priorities or other start codes.";
        }
        if (!heard.isEmpty()) {
            return message + " There is data on " + FaultDetails.describe(heard) + ".";
        }
        if (traffic.packets > 0) {
            return message + " Sync or discovery packets do arrive.";
        }
        return traffic.malformed == 0 ? message : message + " All that reached the port was malformed.";
    }

    private static String advice(ReportContext context) {
        return context.isCapture()
                ? captureAdvice(context.losses(), context.traffic().heardUniverses())
                : liveAdvice(context.localNetwork());
    }

    private static String liveAdvice(LocalNetwork around) {
        List<String> interfaces = around.interfaces();
        List<NetworkAdapter> outward =
                around.adapters().stream().filter(each -> !each.loopback()).toList();
        List<String> unusable = outward.stream()
                .filter(each -> !isJoinedByIpv6(each, interfaces))
                .flatMap(each -> each.multicastProblem(Family.IPV4).map(why -> each.displayName() + " " + why).stream())
                .toList();
        String named = SafeText.terminal(String.join(", ", unusable.subList(0, Math.min(unusable.size(), MAX_NAMED))))
                + (unusable.size() > MAX_NAMED ? ", and so on" : "");
        if (!outward.isEmpty() && unusable.size() == outward.size()) {
            return "This machine is on no network that carries sACN: " + named + ". Check its own cable, adapter and"
                    + " address first. Until then it hears only senders that run on it.";
        }
        String own = !unusable.isEmpty()
                ? "On this machine, " + named
                        + ". If the lighting network is there, check that cable and address first. "
                : outward.isEmpty() && !around.adapters().isEmpty()
                        ? "This machine has only loopback: check its own cable, adapter and address first. "
                        : "";
        String where = interfaces.isEmpty()
                ? "No multicast group is joined, so only unicast and broadcast to this machine can arrive."
                : "Groups are joined on " + SafeText.terminal(String.join(", ", interfaces))
                        + ": check that the lighting network is among them.";
        return own + around.filterAdvice() + where
                + " Check that the source's output is on, and name its universes (-u) if it does not announce them."
                + " " + FirewallAdvice.allow("sACN", around.port())
                + " A switch with IGMP snooping needs a querier, and unicast to other hosts never comes here.";
    }

    private static boolean isJoinedByIpv6(NetworkAdapter adapter, List<String> joined) {
        return adapter.multicastProblem(Family.IPV6).isEmpty()
                && joined.stream().anyMatch(each -> each.contains(adapter.name()) && each.contains("IPv6"));
    }

    private static String captureAdvice(Blindness.Losses own, UniverseSet heard) {
        if (own.cut() > 0) {
            return "The snap length cut " + Words.count(own.cut(), "UDP frame")
                    + " short. Capture again with whole packets (tcpdump -s 0).";
        }
        if (!heard.isEmpty()) {
            return "Choose universes that the file has, or leave out -u to examine them all.";
        }
        return "Capture on the lighting network's interface, with no filter or with \"udp port 5568\". A switch with"
                + " IGMP snooping sends multicast only to hosts that join it, and unicast only to its receiver: use"
                + " `sacn record`, which joins, or a mirrored port.";
    }
}
