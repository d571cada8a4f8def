package io.sacn4j.cli.common;

import io.sacn4j.protocol.UniverseSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** {@code -u}. */
public final class UniverseOption {
    @Option(
            names = {"-u", "--universes"},
            paramLabel = "LIST",
            order = -2,
            description = "Universes from 1 to 63999, such as 1,5-8.")
    private List<UniverseSet> lists = new ArrayList<>();

    /** Returns all the universes that were named, or empty without {@code -u}. */
    public Optional<UniverseSet> get() {
        return lists.stream().reduce(UniverseSet::plus);
    }
}
