package io.sacn4j.tools.history;

import io.sacn4j.IpVersions;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.Tape;
import io.sacn4j.tools.doctor.Doctor;
import io.sacn4j.tools.doctor.DoctorSettings;
import io.sacn4j.tools.filter.TrafficFilter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** The history of a tape that has been read to its end. */
final class ReadCapture implements AutoCloseable {
    static final long MILLISECOND = 1_000_000;
    static final UniverseSet ALL = TrafficFilter.ALL;
    static final ReceiverSettings SETTINGS =
            ReceiverSettings.builder().anyUniverse(true).build();

    final History history;

    /** What its playback takes for real time. */
    long realNanos;

    private final CaptureEngine capture;

    ReadCapture(Tape tape) throws IOException {
        this(tape.bytes(), new FileLog(0));
    }

    ReadCapture(byte[] file, ByteLog log) throws IOException {
        capture = engine(file);
        capture.sacn().receiver(ReceiverSettings.builder().build());
        Doctor doctor = Doctor.open(capture, DoctorSettings.builder().build());
        history = History.of(capture, SETTINGS, doctor, () -> realNanos, log);
        for (boolean more = true; more; ) {
            more = history.readCapture();
        }
    }

    static CaptureEngine engine(byte[] file) throws IOException {
        return new CaptureEngine(CaptureReader.open(new ByteArrayInputStream(file)), E131.PORT, IpVersions.BOTH);
    }

    List<HistoryEvent.SlotsTaken> takeovers() {
        return history.events(ALL, 0, Long.MAX_VALUE).stream()
                .filter(HistoryEvent.SlotsTaken.class::isInstance)
                .map(HistoryEvent.SlotsTaken.class::cast)
                .toList();
    }

    @Override
    public void close() throws IOException {
        history.close();
        capture.close();
    }
}
