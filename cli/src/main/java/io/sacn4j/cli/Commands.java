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
import java.util.List;
import picocli.CommandLine;

/** The commands, in the order in which the help lists them. */
final class Commands {
    private Commands() {}

    static List<Class<?>> all() {
        return List.of(
                // Try it out, send and receive.
                DemoCommand.class,
                SendCommand.class,
                ListenCommand.class,
                DiscoverCommand.class,
                InterfacesCommand.class,

                // Find out what is wrong.
                DoctorCommand.class,
                DecodeCommand.class,

                // Capture files and looks.
                RecordCommand.class,
                PlayCommand.class,
                SnapshotCommand.class,

                // Watch from a browser.
                MonitorCommand.class,

                // Between networks and protocols.
                RouteCommand.class,

                // The shell.
                CompletionCommand.class,
                CommandLine.HelpCommand.class);
    }
}
