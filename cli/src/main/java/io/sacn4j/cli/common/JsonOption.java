package io.sacn4j.cli.common;

import picocli.CommandLine.Option;

/** {@code --json}. */
public final class JsonOption {
    @Option(names = "--json", order = 2, description = "Print one JSON object a line.")
    private boolean json;

    public boolean isOn() {
        return json;
    }
}
