package io.sacn4j.cli;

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

        // Watch from a browser.

        // The shell.
        all.add(CommandLine.HelpCommand.class);
        return all;
    }
}
