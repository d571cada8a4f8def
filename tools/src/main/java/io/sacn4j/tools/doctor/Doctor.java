package io.sacn4j.tools.doctor;

import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.doctor.host.ListeningPoint;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Examines every datagram that an engine hears, and says what is wrong.
 *
 * <pre>{@code
 * try (Sacn sacn = Sacn.open(); Doctor doctor = Doctor.open(sacn)) {
 *     sacn.receiver(1, 2, 3);
 *     sacn.detector();
 *     Thread.sleep(15_000);
 *     doctor.findings().forEach(finding -> System.out.println(finding.message()));
 * }
 * }</pre>
 *
 * <p>The doctor only listens: the caller's receivers open the port and join the groups. Without a detector it cannot
 * hear announcements, and reports {@code no-discovery}; a universe whose group is left looks like a source that timed
 * out. Its memory is bounded by its {@link DoctorSettings}. Thread-safe.
 */
public final class Doctor implements AutoCloseable {
    private static final Comparator<StreamSummary> BY_SOURCE =
            Comparator.comparing(StreamSummary::cid).thenComparingInt(StreamSummary::universe);

    private final Object lock = new Object();
    private final Clock clock;
    private final long startNanos;
    private final ListeningPoint point;
    private final TrafficTracker traffic;
    private final CheckSuite checks;
    private final Registration registration;

    /** How things stood at closing; null until then. */
    private @Nullable ListenerState end;

    private record ListenerState(long nanos, ListeningPoint.Losses losses, ListeningPoint.LocalNetwork localNetwork) {}

    private Doctor(Sacn sacn, @Nullable CaptureReader capture, DoctorSettings settings) {
        this.clock = sacn.clock();
        this.startNanos = clock.nanoTime();
        this.point = new ListeningPoint(sacn, capture);
        this.traffic = new TrafficTracker(settings.universes(), settings.maxStreams(), point);
        this.checks = new CheckSuite(traffic, settings.maxFindingsPerKind());
        this.registration = sacn.onDatagram(this::examine);
    }

    /** Starts to listen, with default settings. */
    public static Doctor open(Sacn sacn) {
        return open(sacn, DoctorSettings.builder().build());
    }

    /** Starts to listen. For a capture, {@link #open(CaptureEngine, DoctorSettings)} says more. */
    public static Doctor open(Sacn sacn, DoctorSettings settings) {
        return new Doctor(sacn, null, settings);
    }

    /**
     * Starts to listen to a capture, allowing for the packets that the capturing program dropped or cut short. The
     * engine needs a receiver, even if it has no universes.
     */
    public static Doctor open(CaptureEngine capture, DoctorSettings settings) {
        Doctor doctor = new Doctor(capture.sacn(), capture.reader(), settings);
        capture.onOtherPort(doctor::examineOtherPort);
        return doctor;
    }

    /**
     * Returns all that has been wrong so far, and what is overdue now, worst first. Until the doctor is closed, a
     * missing packet gets 250 ms to turn up and silence 2.5 s to end. A finding may go when later packets explain it.
     */
    public List<Finding> findings() {
        ListenerState listenerState = listenerState();
        synchronized (lock) {
            point.update(listenerState.losses(), listenerState.nanos());
            return checks.findings(
                    new ReportTime(listenerState.nanos(), end != null),
                    listenerState.losses(),
                    listenerState.localNetwork());
        }
    }

    /** Returns each source's figures on each universe, by CID and then universe. Ended streams stay while there is room. */
    public List<StreamSummary> streams() {
        synchronized (lock) {
            long nowNanos = end == null ? now() : end.nanos();
            return traffic.streams.all().stream()
                    .filter(stream -> stream.kind == Packet.Kind.DATA)
                    .map(stream -> StreamSummary.of(stream, traffic.sync, nowNanos))
                    .sorted(BY_SOURCE)
                    .toList();
        }
    }

    /** Stops listening and stops the doctor's clock. The findings are final then, and stay readable. */
    @Override
    public void close() {
        registration.close();
        ListenerState listenerState = listenerState();
        synchronized (lock) {
            if (end == null) {
                checks.finish(listenerState.nanos());
                end = listenerState;
            }
        }
    }

    private ListenerState listenerState() {
        boolean silent;
        synchronized (lock) {
            if (end != null) {
                return end;
            }
            silent = traffic.isSilent();
        }
        // Outside the lock, as the event thread may hold the engine's locks while it waits for ours.
        return new ListenerState(now(), point.losses(), point.localNetwork(silent, now()));
    }

    private long now() {
        return clock.nanoTime() - startNanos;
    }

    private void examineOtherPort(CaptureReader datagram) {
        synchronized (lock) {
            if (end == null) {
                traffic.artNet.take(datagram, now());
            }
        }
    }

    private void examine(Datagram datagram) {
        synchronized (lock) {
            if (end == null) {
                long nowNanos = now();
                point.poll(nowNanos);
                traffic.take(datagram, nowNanos);
            }
        }
    }
}
