package io.sacn4j.cli;

import io.sacn4j.cli.replay.PlayCommand;
import io.sacn4j.cli.replay.RecordCommand;
import io.sacn4j.cli.replay.SnapshotCommand;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** The commands, in the order in which the help lists them. */
final class Commands {
    private Commands() {}

    static List<Class<?>> all() {
        List<Class<?>> all = new ArrayList<>();
        // Try it out, send and receive.

        // Find out what is wrong.

        // Capture files and looks.
        all.add(RecordCommand.class);
        all.add(PlayCommand.class);
        all.add(SnapshotCommand.class);

        // Watch from a browser.

        // The shell.
        all.add(CommandLine.HelpCommand.class);
        return all;
    }
}
