package io.sacn4j.tools.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.IpVersions;
import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.Tape;
import io.sacn4j.tools.doctor.DoctorSettings;
import io.sacn4j.tools.history.ByteLog;
import io.sacn4j.tools.observer.Observer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Desk 1 sends 50, 50, 50 on universe 1 for 10 s, in every test. */
class HtmlReportTest {
    private final Tape tape = new Tape();
    private final ReceiverSettings.Builder settings = ReceiverSettings.builder().anyUniverse(true);

    HtmlReportTest() {
        for (int millis = 0; millis <= 10_000; millis += 100) {
            tape.levels(millis, 1, 1, 50, 50, 50);
        }
    }

    @Test
    void aNameStaysTextWhereverItIsShown() throws IOException {
        takeOverAs("<x a=\"'>{}&\u001b\u202e");
        assertThat(page())
                .contains("<bdi>&lt;x a=&quot;&#39;&gt;{}&amp;\\x1b\\u{202e}</bdi>")
                .doesNotContain("<x", "a=\"'", "\u001b", "\u202e");
    }

    @Test
    void aSourceWithoutANameIsShownByItsCid() throws IOException {
        takeOverAs("");
        assertThat(page())
                .contains("<bdi>" + Tape.cid(2) + "</bdi></td><td>1</td><td>Took slot 1")
                .contains("<bdi>" + Tape.cid(2) + "</bdi></td><td>1</td><td><span class=\"change\">")
                .contains("<bdi>" + Tape.cid(2) + "</bdi> has slot 1.");
    }

    @Test
    void soIsOneThatLosesASlot() throws IOException {
        takeOverAs("");
        for (int millis = 6020; millis < 10_000; millis += 100) {
            tape.levels(millis, 3, 1, 255)[Layout.PRIORITY] = (byte) 200;
        }
        assertThat(page()).contains("Took slot 1 from " + Tape.cid(2));
    }

    @Test
    void aSteadySourceKeepsItsLaneWhenItsStartIsCrowdedOut() throws IOException {
        for (int millis = 2000; millis < 9000; millis++) {
            for (int universe = 2; universe <= 5; universe++) {
                tape.data(millis, 2, universe, E131.START_CODE_PRIORITIES, 100);
                tape.levels(millis, 2, universe, 1);
                tape.levels(millis, 2, universe, 1)[Layout.OPTIONS] = Layout.TERMINATED;
            }
        }
        assertThat(page())
                .contains("too many events")
                .contains("Desk 1</bdi><div class=\"lane\" aria-hidden=\"true\"><i style=\"left:0.0%;width:100.0%\">");
    }

    @Test
    void aLookShowsTheReceiversFootprint() throws IOException {
        settings.footprint(2, 30);
        assertThat(page()).contains("has slots 2-3.", "<th scope=\"row\">2–21</th>", "from slot 22 on is 0");
    }

    private void takeOverAs(String name) {
        byte[] field = Arrays.copyOf(name.getBytes(UTF_8), E131.MAX_NAME_BYTES);
        for (int millis = 4010; millis < 10_000; millis += 100) {
            byte[] packet = tape.levels(millis, 2, 1, 255);
            packet[Layout.PRIORITY] = (byte) 150;
            System.arraycopy(field, 0, packet, Layout.NAME, field.length);
        }
    }

    private String page() throws IOException {
        try (CaptureEngine capture = new CaptureEngine(tape.reader(), E131.PORT, IpVersions.BOTH)) {
            Receiver receiver = capture.sacn().receiver(settings.build());
            try (Observer observer = Observer.of(
                    capture, DoctorSettings.builder().build(), settings.build(), ByteLog.inMemory(0), () -> 0)) {
                for (boolean more = true; more; ) {
                    more = observer.readCapture();
                }
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                new HtmlReport("a tape", observer, receiver).write(out, observer.findings());
                return out.toString(UTF_8);
            }
        }
    }
}
