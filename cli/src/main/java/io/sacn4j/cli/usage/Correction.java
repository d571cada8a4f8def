package io.sacn4j.cli.usage;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What to do about a command line that does not parse.
 *
 * @param problem what is wrong; empty if the meaning is obvious, and {@code line} is to be run
 * @param line the arguments that were probably meant; empty if there is no guess
 */
public record Correction(Optional<String> problem, List<String> line) {
    /** Corrects a line that the parser refused. Empty if all its words are in their places, so that a value is wrong. */
    public static Optional<Correction> of(CommandSpec refusing, List<String> arguments) {
        if (arguments.isEmpty()) {
            return Optional.empty();
        }
        CommandLine named = refusing.root().subcommands().get(arguments.get(0));
        return named == null
                ? Optional.of(CommandGuess.correct(refusing.root(), arguments))
                : new ArgumentGuess(named.getCommandSpec(), arguments).correct();
    }

    static Correction obvious(List<String> line) {
        return new Correction(Optional.empty(), line);
    }

    static Correction doubtful(String problem, List<String> line) {
        return new Correction(Optional.of(problem), line);
    }

    /** Tells whether the line drives lights, which a guess must not do unannounced. */
    public boolean sends() {
        return !line.isEmpty()
                && (Set.of("send", "play", "route").contains(line.get(0)) || line.contains("--allow-transmit"));
    }

    /** Returns the line as it is typed, in a Unix shell or in cmd.exe. */
    public String typed() {
        return line.stream()
                .map(word -> word.matches("[\\p{L}\\p{N}_@%+=:,./\\\\-]+") ? word : '"' + word + '"')
                .collect(Collectors.joining(" ", "sacn ", ""));
    }
}
