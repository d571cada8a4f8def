package io.sacn4j.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.IpVersions;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureFormatException;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** A report without findings says that all is well, so it needs levels, and all of the file. */
class EvidenceTest {
    private final Rig rig = new Rig();

    @Test
    void announcementsAndSyncPacketsAreNoTraffic() {
        rig.desk("Monitor").announce(0).announce(10_000).syncs(9, 0, 10_000);
        assertThat(rig.only().message())
                .isEqualTo("The capture holds no sACN data. Sync or discovery packets do arrive.");
    }

    @Test
    void norArePrioritiesOrTerminationsWithoutLevels() {
        rig.desk("Spot")
                .with(desk -> desk.startCode = E131.START_CODE_PRIORITIES)
                .run();
        rig.desk("Desk").terminate(100);
        assertThat(rig.only().message()).startsWith("The capture holds no sACN levels. There are only terminations");
        rig.settings = DoctorSettings.builder().universes(UniverseSet.of(1)).build();
        assertThat(rig.only().message()).startsWith("The capture holds no sACN levels for universe 1.");
    }

    @Test
    void aFileThatIsCutOffSaysSo() {
        rig.desk("Desk").run();
        rig.editFile = file -> Arrays.copyOf(file, file.length / 5 | 1);
        assertThat(rig.only().message()).startsWith("The file is cut off");
    }

    @Test
    void aDamagedCaptureIsAFindingAndBlamesNoDevice() throws IOException {
        rig.desk("Desk").run();
        rig.editFile = file -> {
            Arrays.fill(file, file.length / 5, file.length / 5 + 400, (byte) 0xFF);
            return file;
        };
        try (CaptureEngine engine = new CaptureEngine(rig.capture(), E131.PORT, IpVersions.BOTH);
                Doctor doctor = Doctor.open(engine, rig.settings)) {
            engine.sacn().receiver(ReceiverSettings.builder().build());
            assertThatThrownBy(engine::run).isInstanceOf(CaptureFormatException.class);
            assertThat(Rig.codes(doctor)).isEqualTo("capture-unreadable");
            assertThat(doctor.findings().get(0).message())
                    .matches("Only the first [12]\\.\\d s of the capture could be read: .+");
        }
    }
}
