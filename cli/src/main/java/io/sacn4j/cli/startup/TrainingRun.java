package io.sacn4j.cli.startup;

import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.cli.Cli;
import io.sacn4j.cli.Main;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Converters;
import java.util.List;

/** Runs the usual commands for a moment, so that Java loads their classes. It sends only to itself, on 127.0.0.1. */
public final class TrainingRun {
    private TrainingRun() {}

    public static void main(String[] arguments) {
        SacnSettings loopback = SacnSettings.builder()
                .unicastOnly(true)
                .bind(Converters.address("127.0.0.1", 0))
                .build();
        try (Sacn sacn = Sacn.open(loopback)) {
            sacn.receiver(1).onLevels(frame -> {});
            for (String line : lines(sacn.localAddress().orElseThrow().getPort())) {
                Cli.run(Context.ofProcess(), line.split(" "));
            }
        }
        Main.main(new String[] {"--help"});
    }

    static List<String> lines(int port) {
        String send = "send -u 1 --duration 30ms --to 127.0.0.1:" + port;
        String listen = "listen -u 1-2 --duration 1ms --unicast --bind 127.0.0.1:0";
        return List.of(
                send + " --levels 1-12@50% --backend native",
                send + " --effect ramp --backend nio --json",
                listen + " --backend native --json",
                listen + " --backend nio",
                "interfaces");
    }
}
