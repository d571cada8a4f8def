package io.sacn4j.tools.doctor;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.doctor.report.FaultDetails;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.doctor.traffic.Device;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Turns the tallies of one report into findings. */
final class FindingWriter {
    private final ReportContext context;
    private final Map<InetAddress, String> names;

    FindingWriter(ReportContext context) {
        this.context = context;
        this.names = context.traffic().streams.devices.names();
    }

    Finding write(FindingCode code, Tally tally) {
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
