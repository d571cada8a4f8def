package io.sacn4j.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.internal.link.ProcFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArpTableTest {
    private static final String HEAD =
            "IP address       HW type     Flags       HW address            Mask     Device\n";

    private long nanos;

    @Test
    void aHostIsUnansweredWhileEveryLineOfItLacksAHardwareAddress(@TempDir Path proc) throws IOException {
        Path file = Files.createDirectory(proc.resolve("net")).resolve("arp");
        Files.writeString(
                file,
                HEAD
                        + line(10, "0x2").repeat(200)
                        + line(1, "0x0")
                        + line(2, "0x0")
                        + line(2, "0x2")
                        + line(30, "0x0"));
        ArpTable table = new ArpTable(new ProcFiles(proc), () -> nanos);
        List<BooleanSupplier> hosts =
                List.of(table.unanswered(host(1)), table.unanswered(host(2)), table.unanswered(host(3)));
        assertThat(hosts).extracting(BooleanSupplier::getAsBoolean).containsExactly(true, false, false);

        Files.writeString(file, HEAD + line(1, "0x2") + line(3, "0x0"));
        nanos += 1_000_000_000;
        assertThat(hosts).extracting(BooleanSupplier::getAsBoolean).containsExactly(false, false, true);
        table.close();
    }

    @Test
    void aSystemWithoutTheFileHasNoSuchHost(@TempDir Path proc) throws IOException {
        assertThat(new ArpTable(new ProcFiles(proc), () -> 0)
                        .unanswered(host(1))
                        .getAsBoolean())
                .isFalse();
    }

    private static InetAddress host(int number) throws IOException {
        return InetAddress.getByAddress(new byte[] {2, 0, 0, (byte) number});
    }

    private static String line(int number, String flags) {
        return "%-16s 0x1         %s         00:00:00:00:00:00     *        eth0\n".formatted("2.0.0." + number, flags);
    }
}
