package io.sacn4j.cli.send;

import static java.util.Objects.requireNonNull;

import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.UniverseOption;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.effect.Effect;
import io.sacn4j.tools.look.DeskSyntax;
import io.sacn4j.tools.look.DeskSyntaxException;
import io.sacn4j.tools.look.Levels;
import io.sacn4j.tools.look.LookCsv;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what to send. */
final class ContentOptions {
    @Mixin
    private UniverseOption universes = new UniverseOption();

    @Option(
            names = "--levels",
            paramLabel = "LEVELS",
            description = "Exactly these slots, as 255,128,1 or in desk syntax, as 1-12@50%%.")
    private @Nullable String levels;

    @Option(names = "--look", paramLabel = "FILE", description = "A CSV file of universe, address and level.")
    private @Nullable Path look;

    @Option(names = "--effect", paramLabel = "NAME", description = "ramp, chase, sine or rainbow, on all 512 slots.")
    private @Nullable Effect effect;

    @Option(
            names = "--address-priorities",
            paramLabel = "LIST",
            description =
                    "A priority for each slot, 1 to 200, written as levels are. A slot with 0 or none is left to other sources.")
    private @Nullable String addressPriorities;

    SendContent content() {
        if (Stream.of(levels, look, effect).filter(Objects::nonNull).count() > 1) {
            throw CommandException.usage("give only one of --levels, --look and --effect");
        }
        UniverseSet chosen = universes.get().orElse(UniverseSet.of(1));
        if (levels != null) {
            byte[] slots = parse("--levels", levels, 255);
            return new SendContent.Still(chosen, Words.count(slots.length, "slot"), universe -> slots);
        } else if (effect != null) {
            return new SendContent.Moving(chosen, effect);
        } else if (look != null) {
            return read(look);
        }
        throw CommandException.usage("say what to send: --levels 255,128,1 or --look FILE or --effect ramp");
    }

    Optional<byte[]> addressPriorities() {
        return Optional.ofNullable(addressPriorities)
                .map(text -> parse("--address-priorities", text, E131.MAX_PRIORITY));
    }

    private SendContent read(Path file) {
        Map<Integer, Levels> saved;
        try {
            saved = LookCsv.read(file).universes();
        } catch (IOException e) {
            throw CommandException.file(file, e);
        }
        UniverseSet held = UniverseSet.of(
                saved.keySet().stream().mapToInt(Integer::intValue).toArray());
        UniverseSet chosen = universes.get().orElse(held);
        if (!chosen.minus(held).isEmpty()) {
            throw CommandException.usage(file + " has no levels for " + Words.universes(chosen.minus(held))
                    + "; it has " + Words.universes(held) + ", and -u chooses among those");
        }
        return new SendContent.Still(
                chosen,
                file.toString(),
                universe -> requireNonNull(saved.get(universe)).toBytes());
    }

    private static byte[] parse(String option, String text, int max) {
        try {
            return DeskSyntax.parse(text, max).toBytes();
        } catch (DeskSyntaxException e) {
            throw CommandException.usage(option + ", " + e.getMessage());
        }
    }
}
