package io.sacn4j.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.tools.doctor.Rig.Desk;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RandomTrafficTest {
    private static final int SEEDS = Integer.getInteger("doctor.seeds", 100);
    private static final int[] INTERVALS = {23, 33, 100, 800, 1000};

    @Test
    void cleanRestartsByLaggingPathsRaiseNoWarning() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Rig rig = new Rig();
            Random network = new Random(~seed);
            for (String address : List.of("10.0.0.1", "fd00::1", "10.1.0.1").subList(0, 1 + seed % 3)) {
                Desk desk = rig.desk("Desk").with(d -> d.from = Rig.address(address));
                play(desk, new Random(seed), network.nextInt(700), rig.end);
            }
            assertThat(rig.examine().findings())
                    .as("seed %d", seed)
                    .allMatch(finding -> finding.severity() == Severity.INFO);
        }
    }

    @Test
    void lossAndDelayAreCountedApartAndExactly() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Rig rig = new Rig();
            Desk desk = rig.desk("Desk").with(d -> d.fading = random.nextBoolean());
            int first = random.nextInt(256);
            double lossChance = random.nextInt(4) * 0.1;
            int jitter = random.nextBoolean() ? 1 : 1 + random.nextInt(300);
            BitSet lost = new BitSet();
            desk.send(0, first);
            for (int n = 1; n < 300; n++) {
                lost.set(n, random.nextDouble() < lossChance);
                if (!lost.get(n)) {
                    desk.send(n * 30 + random.nextInt(jitter), first + n);
                }
            }
            desk.send(9400, first + 300);
            List<Finding> findings = rig.examine().findings();
            assertThat(findings)
                    .as("seed %d", seed)
                    .allMatch(finding -> finding.code() == FindingCode.PACKET_LOSS
                            || (finding.code() == FindingCode.OUT_OF_ORDER && jitter > 30));
            assertThat(findings.stream()
                            .filter(f -> f.code() == FindingCode.PACKET_LOSS)
                            .mapToLong(Finding::count)
                            .sum())
                    .as("seed %d", seed)
                    .isEqualTo(lost.cardinality());
        }
    }

    private static void play(Desk desk, Random random, int lag, int end) {
        for (int millis = lag; millis < end; ) {
            int length = 200 + random.nextInt(4000);
            desk.sequence = random.nextBoolean() ? random.nextInt(256) : desk.sequence;
            desk.every = INTERVALS[random.nextInt(INTERVALS.length)];
            desk.fading = random.nextBoolean();
            desk.slots = new byte[] {0, 0, (byte) random.nextInt(2)};
            desk.sync = random.nextInt(2) * 900;
            desk.stream(millis, millis + length).syncs(900, millis + 2, millis + length + 2);
            desk.terminate(millis + length + 10);
            millis += length + 80 + random.nextInt(random.nextBoolean() ? 300 : 4000);
        }
    }
}
