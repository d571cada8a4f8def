package io.sacn4j.cli.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Terminals;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.replay.Recording;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RecordingReportTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Context context = new Context(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            err,
            Terminals.NONE,
            new VirtualNetwork()::open);
    private final RecordingReport report = new RecordingReport(context.messages(), "show");

    @Test
    void dropsAreToldAsTheyHappenAtMostOnceASecondAndAgainAtTheEnd() {
        report.update(status(0, 0), 0);
        report.update(status(5, 0), 100_000_000);
        report.update(status(9, 2), 200_000_000);
        report.update(status(9, 2), 1_100_000_000);
        report.update(status(9, 2), 5_000_000_000L);
        report.finish(status(9, 2));
        context.out().close();

        assertThat(err.toString(UTF_8).lines().map(line -> line.replaceAll("sacn: warning: |[;,].*", "")))
                .containsExactly(
                        "the disk is too slow: 5 packets dropped so far",
                        "the disk is too slow: 9 packets dropped so far",
                        "this machine's socket overflowed: at least 2 packets dropped so far",
                        "the disk is too slow: 9 packets dropped in all",
                        "this machine's socket overflowed: at least 2 packets dropped in all",
                        "Saved 10 packets (2.0 MB) to show.");
        assertThat(report.isComplete()).isFalse();
    }

    private static Recording.Status status(long disk, long socket) {
        return new Recording.Status(10, 2_000_000, disk, socket, 0, Optional.empty());
    }
}
