package io.sacn4j.tools.doctor.report;

import io.sacn4j.internal.link.ProcFiles;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.util.List;
import java.util.stream.Collectors;

/** Linux's {@code rp_filter}, which drops IPv4 packets from senders that it has no route to, before any socket sees them. */
final class ReversePathFilter {
    private final ProcFiles proc;
    private final long earlierDrops;

    ReversePathFilter(ProcFiles proc) {
        this.proc = proc;
        this.earlierDrops = drops();
    }

    /** Returns what to do, with a space after it, if the filter is on for any of these interfaces; otherwise nothing. */
    String advice(List<String> interfaces) {
        List<String> filtered = interfaces.stream()
                .filter(name -> proc.sysctl(key(name)).isPresent() && mode(name) > 0)
                .toList();
        if (filtered.isEmpty()) {
            return "";
        }
        String senders = filtered.stream().anyMatch(name -> mode(name) == 1)
                ? "that this machine would not reach by the same interface"
                : "that this machine has no route to";
        long dropped = drops() - earlierDrops;
        // In a key that sysctl reads, a slash stands for a dot in the interface's name.
        String keys = filtered.stream()
                .map(name -> " net.ipv4.conf." + name.replace('.', '/') + ".rp_filter=0")
                .collect(Collectors.joining());
        return SafeText.terminal("Linux's rp_filter is on for " + String.join(", ", filtered)
                + ", and drops packets from any address " + senders + ", such as a desk on the wrong subnet"
                + (dropped > 0 ? "; it has dropped " + Words.count(dropped, "packet") + " of some kind meanwhile" : "")
                + ". Correct the address, or run `sudo sysctl -w net.ipv4.conf.all.rp_filter=0" + keys + "`. ");
    }

    /** The higher of the interface's value and that for all applies: 1 is strict, 2 is loose. */
    private int mode(String name) {
        return Math.max(
                proc.sysctl(key(name)).orElse(0), proc.sysctl(key("all")).orElse(0));
    }

    private static String key(String name) {
        return "net/ipv4/conf/" + name + "/rp_filter";
    }

    /** The file has a line of names above each line of counts. */
    private long drops() {
        List<List<String>> lines = proc.table("net/netstat");
        for (int line = 0; line + 1 < lines.size(); line++) {
            int column = lines.get(line).indexOf("IPReversePathFilter");
            List<String> counts = lines.get(line + 1);
            if (column >= 0 && column < counts.size() && counts.get(column).matches("\\d{1,18}")) {
                return Long.parseLong(counts.get(column));
            }
        }
        return 0;
    }
}
