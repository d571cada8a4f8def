package io.sacn4j.tools.doctor.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.internal.link.ProcFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReversePathFilterTest {
    @TempDir
    Path proc;

    @Test
    void nothingIsSaidWhereItIsOffOrUnknown() throws IOException {
        assertThat(filter().advice(List.of("eth0"))).isEmpty();
        mode("all", 0);
        mode("eth0", 0);
        mode("eth1", 1);
        assertThat(filter().advice(List.of("eth0"))).isEmpty();
    }

    @Test
    void theHigherOfTheTwoSettingsApplies() throws IOException {
        mode("all", 1);
        mode("eth0.7", 0);
        assertThat(filter().advice(List.of("eth0.7")))
                .contains("by the same interface", "net.ipv4.conf.all.rp_filter=0 net.ipv4.conf.eth0/7.rp_filter=0`");
        mode("eth0.7", 2);
        assertThat(filter().advice(List.of("eth0.7"))).contains("has no route to");
    }

    @Test
    void onlyDropsSinceTheStartAreCounted() throws IOException {
        mode("eth0", 1);
        write("net/netstat", "TcpExt: A IPReversePathFilter B\nTcpExt: 1 100 2");
        ReversePathFilter filter = filter();
        assertThat(filter.advice(List.of("eth0"))).contains("is on for eth0").doesNotContain("it has dropped");
        write("net/netstat", "TcpExt: A IPReversePathFilter B\nTcpExt: 1 144 2");
        assertThat(filter.advice(List.of("eth0"))).contains("it has dropped 44 packets");
    }

    private ReversePathFilter filter() {
        return new ReversePathFilter(new ProcFiles(proc));
    }

    private void mode(String name, int mode) throws IOException {
        write("sys/net/ipv4/conf/" + name + "/rp_filter", Integer.toString(mode));
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(proc.resolve(name).getParent());
        Files.writeString(proc.resolve(name), text + "\n");
    }
}
