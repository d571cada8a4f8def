package io.sacn4j.monitor;

import io.sacn4j.Universe;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/**
 * A monitor on the virtual clock, so that a browser test need not wait for a minute to pass. It prints its address. For
 * each line of input, a panel takes slot 37 for one frame, a minute passes, and a line is printed. It ends with its input.
 */
public final class VirtualClockMonitor {
    private VirtualClockMonitor() {}

    public static void main(String[] arguments) throws IOException {
        MonitorSettings settings = MonitorSettings.builder()
                .address(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .build();
        try (MonitoredNetwork monitored = new MonitoredNetwork();
                Monitor monitor = Monitor.open(monitored.sacn, monitored.receiver, settings)) {
            monitored.send("Desk", 100, new int[512]).setLevel(37, 10);
            Universe panel = monitored.send("Foyer panel", 100, new int[40]);
            monitored.pass(8000);
            System.out.println(monitor.urls().get(0));
            for (int typed = System.in.read(); typed >= 0; typed = System.in.read()) {
                if (typed == '\n') {
                    panel.setLevel(37, 255);
                    monitored.pass(20);
                    panel.setLevel(37, 0);
                    monitored.pass(60_000);
                    System.out.println("A minute has passed.");
                }
            }
        }
    }
}
