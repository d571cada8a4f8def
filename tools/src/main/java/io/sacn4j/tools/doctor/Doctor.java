package io.sacn4j.tools.doctor;

import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.PacketParser;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Examines what an engine hears. The caller makes the receivers. Thread-safe. */
public final class Doctor implements AutoCloseable {
    private final PacketParser parser = new PacketParser();
    private final DoctorSettings settings;
    private final Registration registration;
    private boolean heard;

    private Doctor(Sacn sacn, DoctorSettings settings) {
        this.settings = settings;
        this.registration = sacn.onDatagram(this::examine);
    }

    /** Starts to listen, with default settings. */
    public static Doctor attach(Sacn sacn) {
        return attach(sacn, DoctorSettings.builder().build());
    }

    /** Starts to listen. */
    public static Doctor attach(Sacn sacn, DoctorSettings settings) {
        return new Doctor(sacn, settings);
    }

    /** Returns what is wrong so far, worst first. */
    public synchronized List<Finding> findings() {
        return heard
                ? List.of()
                : List.of(new Finding(
                        "no-traffic",
                        FindingCode.NO_TRAFFIC,
                        "No sACN was heard.",
                        "Check the cable and the firewall.",
                        1,
                        settings.universes(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        Duration.ZERO,
                        Duration.ZERO));
    }

    private synchronized void examine(Datagram datagram) {
        heard |= parser.parse(datagram.bytes(), datagram.length()) == null;
    }

    @Override
    public void close() {
        registration.close();
    }
}
