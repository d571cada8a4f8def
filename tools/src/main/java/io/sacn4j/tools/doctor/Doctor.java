package io.sacn4j.tools.doctor;

import io.sacn4j.Sacn;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.observer.Observer;
import java.util.List;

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
 *
 * <p>On a real network it works on a thread of its own, so no call delays reception. Closing the engine closes it too.
 */
public final class Doctor implements AutoCloseable {
    private final Observer observer;

    private Doctor(Observer observer) {
        this.observer = observer;
    }

    /** Starts to listen, with default settings. */
    public static Doctor open(Sacn sacn) {
        return open(sacn, DoctorSettings.builder().build());
    }

    /** Starts to listen. For a capture, {@link #open(CaptureEngine, DoctorSettings)} says more. */
    public static Doctor open(Sacn sacn, DoctorSettings settings) {
        return new Doctor(Observer.live(sacn, settings));
    }

    /**
     * Starts to listen to a capture, allowing for the packets that the capturing program dropped or cut short. The
     * engine needs a receiver, even if it has no universes.
     */
    public static Doctor open(CaptureEngine capture, DoctorSettings settings) {
        return new Doctor(Observer.of(capture, settings));
    }

    /**
     * Returns all that has been wrong so far, and what is overdue now, worst first. Until the doctor is closed, a
     * missing packet gets 250 ms to turn up and silence 2.5 s to end. A finding may go when later packets explain it.
     */
    public List<Finding> findings() {
        return observer.findings();
    }

    /** Returns each source's figures on each universe, by CID and then universe. Ended streams stay while there is room. */
    public List<StreamSummary> streams() {
        return observer.streams();
    }

    /** Stops listening and stops the doctor's clock. The findings are final then, and stay readable. */
    @Override
    public void close() {
        observer.close();
    }
}
