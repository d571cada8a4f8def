package io.sacn4j.cli.common;

import static java.util.Objects.requireNonNull;

import io.sacn4j.IpVersions;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.effect.Effect;
import io.sacn4j.tools.words.HostAndPort;
import io.sacn4j.tools.words.Words;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options, with errors that say what to write instead. */
public final class Converters {
    private static final Pattern DURATION_PART = Pattern.compile("(\\d+(?:\\.\\d+)?|\\.\\d+)(us|ms|s|m|h)");
    private static final Map<String, Long> UNIT_NANOS =
            Map.of("us", 1_000L, "ms", 1_000_000L, "s", 1_000_000_000L, "m", 60_000_000_000L, "h", 3_600_000_000_000L);
    private static final Duration LONGEST = Duration.ofDays(3650);
    private static final Pattern SIZE = Pattern.compile("(\\d{1,10})(?:([kmg])(?:i?b)?)?");

    private Converters() {}

    /** Teaches a command line, and the commands that it has so far, the types of value that commands share. */
    public static void register(CommandLine line) {
        line.registerConverter(Duration.class, plain(Converters::duration));
        line.registerConverter(UniverseSet.class, plain(UniverseSet::parse));
        line.registerConverter(IpVersions.class, plain(Converters::ipVersions));
        line.registerConverter(Effect.class, plain(text -> choice(text, Effect.values())));
        line.registerConverter(Backend.class, plain(text -> choice(text, Backend.values())));
        line.registerConverter(UUID.class, plain(Converters::cid));
    }

    /** Wraps a parser so that the message of its {@link IllegalArgumentException} is shown as it is. */
    public static <T> ITypeConverter<T> plain(Function<String, T> parser) {
        // Not a lambda, which would keep picocli out of the class archive: see ClassArchive.
        return new ITypeConverter<>() {
            @Override
            public T convert(String text) {
                try {
                    return parser.apply(text);
                } catch (IllegalArgumentException e) {
                    throw new TypeConversionException(e.getMessage());
                }
            }
        };
    }

    /** Reads {@code 500ms}, {@code 1.5s}, {@code 1h30m} or {@code 0}. */
    public static Duration duration(String text) {
        BigDecimal nanos = BigDecimal.ZERO;
        Matcher part = DURATION_PART.matcher(text);
        int end = 0;
        while (part.region(end, text.length()).lookingAt()) {
            long unit = requireNonNull(UNIT_NANOS.get(part.group(2)));
            nanos = nanos.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit)));
            end = part.end();
        }
        if ((end == 0 || end < text.length()) && !text.equals("0")) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is not a duration; write a number and its unit, such as 500ms, 4s, 2m or 1h");
        }
        if (nanos.compareTo(BigDecimal.valueOf(LONGEST.toNanos())) > 0) {
            throw new IllegalArgumentException(text + " is longer than the limit of " + LONGEST.toHours() + "h");
        }
        return Duration.ofNanos(nanos.longValue());
    }

    /** Reads a number of bytes: {@code 212992}, {@code 208k}, {@code 16MB} or {@code 1g}, in steps of 1,024. */
    public static int size(String text) {
        Matcher parts = SIZE.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is not a size; write a whole number of bytes, or one such as 208k or 16m");
        }
        int shift = parts.group(2) == null ? 0 : 10 * (1 + "kmg".indexOf(parts.group(2)));
        long number = Long.parseLong(parts.group(1));
        if (number > (1 << 30) >> shift) {
            throw new IllegalArgumentException(text + " is more than the limit of 1g");
        }
        return (int) number << shift;
    }

    /** Reads the value of {@code --on-loss}. {@code words} lists those that the command takes, for the error. */
    public static OnLoss onLoss(String text, String words) {
        if (text.startsWith("fade:")) {
            return OnLoss.fade(duration(text.substring("fade:".length())));
        }
        return switch (text) {
            case "hold" -> OnLoss.HOLD;
            case "blackout" -> OnLoss.BLACKOUT;
            default ->
                throw CommandException.usage(
                        "--on-loss is \"" + text + "\"; write " + words + " or a fade such as fade:3s");
        };
    }

    /** Reads a CID as 32 hex digits, with or without a UUID's dashes. {@link UUID#fromString} would pad a short one. */
    public static UUID cid(String text) {
        String dashed = text.replaceFirst("^(\\w{8})(\\w{4})(\\w{4})(\\w{4})(\\w{12})$", "$1-$2-$3-$4-$5");
        if (!dashed.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is not a CID; write 32 hex digits, such as 5c1f0a52-7d3e-4b8a-9c61-2f0e8d4b7a13");
        }
        return UUID.fromString(dashed);
    }

    /** Reads {@code HOST}, {@code HOST:PORT}, {@code :PORT}, an IPv6 address or {@code [ADDRESS]:PORT}, and looks the host up. */
    public static InetSocketAddress address(String text, int defaultPort) {
        InetSocketAddress given = HostAndPort.parse(text, defaultPort);
        if (!given.isUnresolved()) {
            return given;
        }
        try {
            return new InetSocketAddress(InetAddress.getAllByName(given.getHostString())[0], given.getPort());
        } catch (UnknownHostException e) {
            // Not a usage error: the same command may work once the network is up.
            throw CommandException.failure("the host \"" + given.getHostString()
                    + "\" is not known; check its spelling and the network, or give its IP address");
        }
    }

    private static <E extends Enum<E>> E choice(String text, E[] choices) {
        return Stream.of(choices)
                .filter(choice -> Words.code(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("\"" + text + "\" is not one of "
                        + Stream.of(choices).map(Words::code).collect(Collectors.joining(", "))));
    }

    private static IpVersions ipVersions(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "4" -> IpVersions.IPV4;
            case "6" -> IpVersions.IPV6;
            case "both" -> IpVersions.BOTH;
            default -> throw new IllegalArgumentException("\"" + text + "\" is not 4, 6 or both");
        };
    }

    /** Reads a number of bytes. */
    public static final class Size implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) throws Exception {
            return plain(Converters::size).convert(text);
        }
    }

    /** Reads an address whose port is 5568 unless it says otherwise. */
    public static final class SacnAddress implements ITypeConverter<InetSocketAddress> {
        @Override
        public InetSocketAddress convert(String text) throws Exception {
            return plain(value -> address(value, E131.PORT)).convert(text);
        }
    }
}
