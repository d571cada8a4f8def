package io.sacn4j.tools.history;

import io.sacn4j.IpVersions;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.Tape;
import io.sacn4j.tools.doctor.DoctorSettings;
import io.sacn4j.tools.event.ObservedEvent;
import io.sacn4j.tools.filter.TrafficFilter;
import io.sacn4j.tools.observer.Observer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** The history of a tape that has been read to its end. */
final class ReadCapture implements AutoCloseable {
    static final long MILLISECOND = 1_000_000;
    static final UniverseSet ALL = TrafficFilter.ALL;
    static final ReceiverSettings SETTINGS =
            ReceiverSettings.builder().anyUniverse(true).build();

    final Observer observer;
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
        observer = Observer.of(capture, DoctorSettings.builder().build(), SETTINGS, log, () -> realNanos);
        history = observer.history();
        for (boolean more = true; more; ) {
            more = observer.readCapture();
        }
    }

    static CaptureEngine engine(byte[] file) throws IOException {
        return new CaptureEngine(CaptureReader.open(new ByteArrayInputStream(file)), E131.PORT, IpVersions.BOTH);
    }

    List<ObservedEvent.SlotsTaken> takeovers() {
        return observer.events(ALL, 0, Long.MAX_VALUE).stream()
                .filter(ObservedEvent.SlotsTaken.class::isInstance)
                .map(ObservedEvent.SlotsTaken.class::cast)
                .toList();
    }

    @Override
    public void close() throws IOException {
        observer.close();
        capture.close();
    }
}
