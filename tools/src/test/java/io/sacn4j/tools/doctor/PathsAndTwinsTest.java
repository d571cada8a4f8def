package io.sacn4j.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.tools.doctor.Rig.Desk;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathsAndTwinsTest {
    private final Rig rig = new Rig();
    private final Desk one = rig.desk("Desk");
    private final Desk other = rig.desk("Desk");

    @ParameterizedTest
    @CsvSource({"10.0.0.2,0", "10.0.0.2,450", "10.0.0.2,1450", "fd00::1,1", "fd00::1,650", "10.0.0.1,1", "10.0.0.1,450"
    })
    void theSameStreamByTwoPathsIsHealthyAtAnyLag(String address, int lag) {
        other.from = Rig.address(address);
        one.with(d -> d.fading = true).with(d -> d.sequence = 20).stream(0, 8000)
                .terminate(8050);
        // The lagging path starts with packets that the leading one brought before the capture began.
        other.with(d -> d.fading = true).with(d -> d.sequence = 20 - lag / 100);
        other.stream(lag % 100, 8000 + lag).terminate(8050 + lag);
        assertThat(rig.codes()).isEqualTo("duplicate-path");
    }

    @Test
    void lossOnOneOfTwoPathsNamesThatPath() {
        one.run();
        other.with(d -> d.loses = n -> n % 10 == 5).run();
        assertThat(rig.codes()).isEqualTo("packet-loss duplicate-path");
        Finding loss = rig.examine().findings().get(0);
        assertThat(loss.count()).isEqualTo(10);
        assertThat(loss.message()).contains("the one from 10.0.0.2");
    }

    @Test
    void aPathThatStopsIsNoTimeout() {
        one.run();
        other.stream(0, 3000);
        assertThat(rig.codes()).isEqualTo("duplicate-path duplicate-path");
    }

    @Test
    void packetsSharedOutBetweenTwoPathsAreNotLost() {
        one.with(d -> d.loses = n -> n % 2 == 0).run();
        other.with(d -> d.loses = n -> n % 2 == 1).run();
        assertThat(rig.codes()).isEmpty();
    }

    @Test
    void aNewAddressOrNameIsNoTwin() {
        one.stream(0, 3000);
        other.with(d -> d.slots = new byte[] {7}).stream(3100, 6000);
        other.with(d -> d.name = "Renamed").stream(6100, 10_000);
        assertThat(rig.codes()).isEmpty();
    }

    @Test
    void twinsAreFoundAtEveryOffsetFromOneAddressOrTwoUnderOneNameOrTwo() {
        for (int offset : new int[] {0, 1, 2, 5, 19, 20, 40, 70, 128, 200, 240, 251, 255}) {
            for (int kind = 0; kind < 8; kind++) {
                Rig fresh = new Rig();
                Desk first = fresh.desk("Desk").run();
                Desk twin = fresh.desk("Desk");
                twin.from = (kind & 1) == 0 ? first.from : twin.from;
                twin.name = (kind & 2) == 0 ? "Desk" : "Spare";
                twin.every = (kind & 4) == 0 ? 100 : 800;
                twin.sequence = offset;
                twin.with(d -> d.slots = new byte[] {9}).stream(50, 10_000);
                assertThat(fresh.codes()).as("offset %d, kind %d", offset, kind).isEqualTo("duplicate-cid");
            }
        }
    }

    @Test
    void twinsAreBothNamed() {
        one.run();
        other.with(d -> d.name = "Spare").run();
        assertThat(rig.only().message()).contains("\"Desk\" (10.0.0.1)", "\"Spare\" (10.0.0.2)");
    }

    @Test
    void differentDataForDifferentHostsIsNoTwin() {
        one.with(d -> d.to = Rig.address("10.0.0.101")).run();
        other.with(d -> d.to = Rig.address("10.0.0.102"))
                .with(d -> d.slots = new byte[] {9})
                .run();
        assertThat(rig.codes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"Desk,''", "Spare,duplicate-cid"})
    void oneCidOnOtherUniversesIsSharedOnlyIfNameAndAddressDiffer(String name, String codes) {
        one.run();
        other.with(d -> d.name = name).with(d -> d.universe = 2).run();
        assertThat(rig.codes()).isEqualTo(codes);
    }

    @Test
    void eachDeviceWithAZeroCidIsNamed() {
        one.with(d -> d.cid = new UUID(0, 0)).run();
        other.with(d -> d.cid = new UUID(0, 0))
                .with(d -> d.slots = new byte[] {9})
                .run();
        assertThat(rig.codes()).isEqualTo("duplicate-cid zero-cid zero-cid");
    }

    @Test
    void aCidWithOneBitSetIsNotZero() {
        one.with(d -> d.cid = new UUID(0, 1)).run();
        assertThat(rig.codes()).isEmpty();
    }
}
