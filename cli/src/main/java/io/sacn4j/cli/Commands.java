package io.sacn4j.cli;

import io.sacn4j.cli.demo.DemoCommand;
import io.sacn4j.cli.discover.DiscoverCommand;
import io.sacn4j.cli.discover.InterfacesCommand;
import io.sacn4j.cli.doctor.DecodeCommand;
import io.sacn4j.cli.doctor.DoctorCommand;
import io.sacn4j.cli.listen.ListenCommand;
import io.sacn4j.cli.monitor.MonitorCommand;
import io.sacn4j.cli.replay.PlayCommand;
import io.sacn4j.cli.replay.RecordCommand;
import io.sacn4j.cli.replay.SnapshotCommand;
import io.sacn4j.cli.route.RouteCommand;
import io.sacn4j.cli.send.SendCommand;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** The commands, in the order in which the help lists them. */
final class Commands {
    private Commands() {}

    static List<Class<?>> all() {
        List<Class<?>> all = new ArrayList<>();
        // Try it out, send and receive.
        all.add(DemoCommand.class);
        all.add(SendCommand.class);
        all.add(ListenCommand.class);
        all.add(DiscoverCommand.class);
        all.add(InterfacesCommand.class);

        // Find out what is wrong.
        all.add(DoctorCommand.class);
        all.add(DecodeCommand.class);

        // Capture files and looks.
        all.add(RecordCommand.class);
        all.add(PlayCommand.class);
        all.add(SnapshotCommand.class);

        // Watch from a browser.
        all.add(MonitorCommand.class);

        // Between networks and protocols.
        all.add(RouteCommand.class);

        // The shell.
        all.add(CompletionCommand.class);
        all.add(CommandLine.HelpCommand.class);
        return all;
    }
}
