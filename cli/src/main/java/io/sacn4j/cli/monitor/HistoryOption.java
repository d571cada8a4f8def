package io.sacn4j.cli.monitor;

import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Converters;
import io.sacn4j.monitor.MonitorSettings;
import io.sacn4j.tools.history.HistoryLimits;
import io.sacn4j.tools.words.JavaOption;
import io.sacn4j.tools.words.Words;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** {@code --history}: how much traffic a monitor keeps. */
public final class HistoryOption {
    @Option(
            names = "--history",
            paramLabel = "TIME,SIZE",
            converter = Limits.class,
            order = 103,
            description =
                    "How much traffic to keep for rewinding, such as 30m, 1GB or 30m,1GB; 0 keeps none. Default: 10m,256MB.")
    private @Nullable HistoryLimits limits;

    boolean isGiven() {
        return limits != null;
    }

    /** Sets the limits, and warns if more memory was asked for than Java may take. */
    public MonitorSettings.Builder applyTo(Context context, MonitorSettings.Builder settings) {
        if (limits == null) {
            return settings;
        }
        long room = limits.withinHeap().bytes();
        if (room < limits.bytes() && limits.bytes() != HistoryLimits.DEFAULT.bytes()) {
            context.messages()
                    .warn("the history is limited to " + Words.number(room >> 20)
                            + " MB, which is half of Java's heap; for " + Words.number(limits.bytes() >> 20)
                            + " MB use " + JavaOption.describe("-Xmx" + (limits.bytes() >> 20) * 9 / 4 + "m"));
        }
        return settings.history(limits.duration(), limits.bytes());
    }

    /** Reads a time, a size or both. A size ends in B, since {@code 10m} is minutes. */
    static final class Limits implements ITypeConverter<HistoryLimits> {
        @Override
        public HistoryLimits convert(String text) throws Exception {
            return Converters.plain(Limits::parse).convert(text);
        }

        private static HistoryLimits parse(String text) {
            Duration duration = null;
            Integer bytes = null;
            for (String part : text.split(",", -1)) {
                if (bytes == null && part.matches("(?i)\\d+([kmg]i?b|[kg])")) {
                    bytes = Converters.size(part);
                } else if (duration == null && part.matches("0|([\\d.]+(us|ms|s|m|h))+")) {
                    duration = Converters.duration(part);
                } else {
                    throw new IllegalArgumentException(
                            "\"" + text + "\" is not a time, a size or one of each; write 30m, 512MB or 30m,512MB");
                }
            }
            return new HistoryLimits(
                    Objects.requireNonNullElse(duration, HistoryLimits.DEFAULT.duration()),
                    bytes == null ? HistoryLimits.DEFAULT.bytes() : bytes);
        }
    }
}
