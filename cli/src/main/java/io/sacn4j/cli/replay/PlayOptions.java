package io.sacn4j.cli.replay;

import io.sacn4j.cli.common.DurationOption;
import io.sacn4j.cli.common.UniverseOption;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.replay.PlayerSettings;
import io.sacn4j.tools.replay.UniverseMap;
import io.sacn4j.tools.words.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What {@code sacn play} plays, and how. */
final class PlayOptions {
    @Mixin
    private UniverseOption universes = new UniverseOption();

    @Option(
            names = "--map",
            paramLabel = "FROM=TO",
            order = 2,
            description = "Send universes under other numbers, such as 1=101,5-8=20. Sync addresses follow.")
    private List<String> map = new ArrayList<>();

    @Option(names = "--speed", paramLabel = "FACTOR", order = 3, description = "From 0.01 to 100. Default: 1.")
    private double speed = 1;

    @Option(
            names = "--loop",
            arity = "0..1",
            paramLabel = "COUNT",
            preprocessor = OptionalCount.class,
            order = 4,
            description = "Play this many times in all; with no count, until stopped.")
    private long passes = 1;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            order = 5,
            description = "Begin at this time of the capture, with the look that stood then.")
    private Duration start = Duration.ZERO;

    @Option(names = "--end", paramLabel = "TIME", order = 6, description = "End at this time of the capture.")
    private @Nullable Duration end;

    @Option(
            names = "--max-gap",
            paramLabel = "TIME",
            order = 7,
            description = "Shorten any longer silence to this. Default: 10s.")
    private @Nullable Duration maxGap;

    @Option(
            names = "--keep-cids",
            order = 8,
            description = "Use the recorded CIDs, not new ones. Only while the original sources are off the network.")
    private boolean keepCids;

    @Option(
            names = "--stuck-sequences",
            order = 9,
            description = "Also play packets that repeat a sequence number, for senders that never count.")
    private boolean stuckSequences;

    @Option(
            names = "--captured-port",
            paramLabel = "PORT",
            order = 10,
            description = "The UDP port of the traffic in the capture. Default: 5568.")
    private int capturedPort = E131.PORT;

    @Mixin
    private DurationOption duration = new DurationOption();

    PlayerSettings.Builder settings() {
        PlayerSettings.Builder settings = PlayerSettings.builder()
                .speed(speed)
                .passes(passes)
                .start(start)
                .keepCids(keepCids)
                .stuckSequences(stuckSequences)
                .capturedPort(capturedPort)
                .map(map.isEmpty() ? UniverseMap.NONE : UniverseMap.parse(String.join(",", map)));
        universes.get().ifPresent(settings::universes);
        duration.get().ifPresent(settings::duration);
        Optional.ofNullable(end).ifPresent(settings::end);
        Optional.ofNullable(maxGap).ifPresent(settings::maxGap);
        return settings;
    }

    /** Names a pass for the progress bar, if there are several. */
    String pass(long pass) {
        String total = passes == PlayerSettings.FOREVER ? "" : " of " + Words.number(passes);
        return passes == 1 ? "" : ", pass " + Words.number(pass) + total;
    }

    /** Keeps {@code --loop show.pcapng} from taking the file for the count. */
    static final class OptionalCount implements IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // The Stack is picocli's.
        public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            if (!"=".equals(info.get("separator"))
                    && (rest.isEmpty() || !rest.peek().matches("-?[\\d.]+"))) {
                rest.push(Long.toString(PlayerSettings.FOREVER));
            }
            return false;
        }
    }
}
