package io.sacn4j.cli.common;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.Sacn;
import io.sacn4j.tools.words.Words;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** Where traffic comes from, in the few words that head the monitor's page and a report. */
public final class InputWords {
    private InputWords() {}

    public static String ofCapture(Path file) {
        return file.toString().equals("-") ? "stdin" : String.valueOf(file.getFileName());
    }

    public static String ofNetwork(InputOptions options, Sacn sacn) {
        if (options.isUnicast()) {
            return "Unicast at " + sacn.localAddress().map(Words::address).orElse("port " + options.port());
        }
        return sacn.interfaces().stream()
                .filter(InterfaceStatus::isWorking)
                .map(InterfaceStatus::name)
                .distinct()
                .collect(Collectors.joining(", ", "Listening on ", ""));
    }
}
