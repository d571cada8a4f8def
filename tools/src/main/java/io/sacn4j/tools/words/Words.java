package io.sacn4j.tools.words;

import io.sacn4j.internal.link.FailureText;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.text.SafeText;
import java.math.BigDecimal;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Numbers, times and addresses as people read them, the same in every locale. Thread-safe. */
public final class Words {
    private static final int MAX_SLOT_RANGES = 8;

    private Words() {}

    /** Gives {@code 1 packet} or {@code 4,096 packets}. */
    public static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Gives {@code 4,096}. */
    public static String number(long number) {
        // A formatter loads the locale's data, which delays a command's start.
        return number > -1000 && number < 1000 ? Long.toString(number) : format("%,d", number);
    }

    /** Gives {@code 4.2 s}. */
    public static String seconds(long nanos) {
        return format("%.1f s", nanos / 1e9);
    }

    /** Gives {@code 4.25 s} or {@code 10 s}: to the millisecond, for a time that somebody chose. */
    public static String exactSeconds(long nanos) {
        return BigDecimal.valueOf(nanos / 1_000_000, 3).stripTrailingZeros().toPlainString() + " s";
    }

    /** Gives {@code universe 1}, {@code universes 1,5-8}, or the start of a long list and its size. */
    public static String universes(UniverseSet universes) {
        String list = universes.toString();
        if (list.length() > 60) {
            list = list.substring(0, list.lastIndexOf(',', 50)) + ",... (" + number(universes.size()) + " in all)";
        }
        return universes.isEmpty() ? "no universes" : (universes.size() == 1 ? "universe " : "universes ") + list;
    }

    /** Gives {@code 1-4,9} for a cell of a table, cut short if the ranges are many. */
    public static String ranges(UniverseSet universes) {
        return shorten(universes.toString(), universes.size());
    }

    /** Gives {@code slot 7} or {@code slots 1-4,9} for slots that are counted from 0, cut short if the ranges are many. */
    public static String slots(BitSet slots) {
        StringJoiner ranges = new StringJoiner(",");
        int first = slots.nextSetBit(0);
        for (int listed = 0; first >= 0 && listed < MAX_SLOT_RANGES; listed++) {
            int end = slots.nextClearBit(first);
            ranges.add(end == first + 1 ? Integer.toString(end) : (first + 1) + "-" + end);
            first = slots.nextSetBit(end);
        }
        return (slots.cardinality() == 1 ? "slot " : "slots ")
                + ranges
                + (first < 0 ? "" : ",... (" + slots.cardinality() + " in all)");
    }

    /** Like {@link #ranges}, for Art-Net's port addresses, which begin at 0. */
    public static String portAddresses(BitSet ports) {
        StringJoiner list = new StringJoiner(",");
        for (int first = ports.nextSetBit(0); first >= 0; first = ports.nextSetBit(ports.nextClearBit(first))) {
            int last = ports.nextClearBit(first) - 1;
            list.add(first == last ? Integer.toString(first) : first + "-" + last);
        }
        return shorten(list.toString(), ports.cardinality());
    }

    private static String shorten(String list, int size) {
        return list.length() <= 80 ? list : list.substring(0, list.lastIndexOf(',', 80)) + "… (" + size + " in all)";
    }

    /** Gives {@code 10.0.0.7:5568} or {@code [fd00::7]:5568}. */
    public static String address(InetSocketAddress address) {
        String host = host(address.getAddress());
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }

    /** Says why a server could not have its TCP port, and what to check on this system. */
    public static String bindFailure(BindException failure, int port) {
        return FailureText.ofTcpBind(failure, port);
    }

    /** Gives an address in numbers, with IPv6's longest run of zeros left out. */
    public static String host(InetAddress address) {
        String text = address.getHostAddress();
        for (int zeros = 8; zeros >= 2 && address instanceof Inet6Address; zeros--) {
            String shorter = text.replaceFirst("(^|:)0(:0){" + (zeros - 1) + "}(:|$|(?=%))", "::");
            if (!shorter.equals(text)) {
                return shorter;
            }
        }
        return text;
    }

    /** Gives a source's name in quotes. */
    public static String name(String name) {
        return '"' + SafeText.terminal(name) + '"';
    }

    /** Like {@link #name}, with the CID for a source that has no name. */
    public static String nameOrCid(RemoteSource source) {
        return nameOrCid(source.name(), source.cid(), Words::name);
    }

    /** Gives a name in the caller's form, or the CID for a source that has no name. */
    public static String nameOrCid(String name, UUID cid, UnaryOperator<String> form) {
        return name.isBlank() ? cid.toString() : form.apply(name);
    }

    /** Breaks sentences into lines at spaces. */
    public static List<String> wrap(String text, int width) {
        return Pattern.compile("\\S.{0," + Math.max(0, width - 1) + "}(?=\\s|$)|\\S+")
                .matcher(text)
                .results()
                .map(line -> line.group().strip())
                .toList();
    }

    /** Gives a constant as JSON has it: {@code OUT_OF_ORDER} is {@code out-of-order}. */
    public static String code(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Formats in the root locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    public static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
