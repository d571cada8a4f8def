package io.sacn4j.tools.route;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Require;
import io.sacn4j.tools.file.TextEncodings;
import io.sacn4j.tools.words.HostAndPort;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads maps as people type and save them. */
final class RouteMapReader {
    private static final int MAX_FILE_BYTES = 8 << 20;
    private static final String EXAMPLES = "write a map such as 1-8=101, 1/2-3=9/101, artnet:0-3=1 or 1=1@10.0.0.20";

    private static final String UNIVERSE = "(\\d++(?:\\.\\d++\\.\\d++)?)";
    private static final Pattern SIDE =
            Pattern.compile("(?:(art-? ?net):|sacn:)?" + UNIVERSE + "(?:-" + UNIVERSE + ")?(?:/(\\d++)(?:-(\\d++))?)?");

    // Word processors turn hyphens into dashes, and spreadsheets put quotes around a cell and fill a row with
    // delimiters.
    private static final Pattern DASH = Pattern.compile("[\\p{Pd}\\u2212]");
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\p{Cf}\\x1a\"'\\u2018\\u2019\\u201c\\u201d]+");
    private static final Pattern SPACED_SIGN = Pattern.compile(" ?([-=/:.]) ?");
    private static final Pattern CELL = Pattern.compile("[^,;]++");

    /** A side as it is written. A count of 0 is one that is left to the other side, and so is an address of 0. */
    private record Side(boolean artNet, int universe, int universeCount, int address, int slotCount) {}

    private RouteMapReader() {}

    static List<RouteMap> parse(String text) {
        List<RouteMap> maps = new ArrayList<>();
        // Only a file has # comments.
        parseLine(new MapComments(List.of(text)).strip(0).isEmpty() ? "" : text, maps, 0);
        if (maps.isEmpty()) {
            throw new IllegalArgumentException("the map is empty; " + EXAMPLES);
        }
        return List.copyOf(maps);
    }

    static List<RouteMap> read(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_FILE_BYTES + 1);
        }
        if (bytes.length > MAX_FILE_BYTES) {
            throw new IllegalArgumentException(
                    "the file is larger than the limit of " + (MAX_FILE_BYTES >> 20) + " MiB");
        }
        if (TextEncodings.isWorkbook(bytes)) {
            throw new IllegalArgumentException(
                    "the file is a document, a workbook or an archive; save it as plain text");
        }
        List<RouteMap> maps = new ArrayList<>();
        long universes = 0;
        List<String> lines =
                new String(bytes, TextEncodings.detect(bytes)).lines().toList();
        MapComments comments = new MapComments(lines);
        for (int number = 1; number <= lines.size(); number++) {
            try {
                universes = parseLine(comments.strip(number - 1), maps, universes);
            } catch (IllegalArgumentException refusal) {
                throw new IllegalArgumentException("line " + number + ": " + refusal.getMessage(), refusal);
            }
        }
        if (maps.isEmpty()) {
            throw new IllegalArgumentException("the file has no maps; " + EXAMPLES);
        }
        return List.copyOf(maps);
    }

    private static long count(String text, char wanted) {
        return text.chars().filter(each -> each == wanted).count();
    }

    /** Adds a line's maps, and returns how many universes are routed with those before them. */
    private static long parseLine(String line, List<RouteMap> maps, long universesBefore) {
        // Each map routes at least one, so a line with far too many is refused unread.
        long least = universesBefore + count(line, '=');
        if (least > RouterSettings.MAX_UNIVERSES && line.indexOf('=') != line.lastIndexOf('=')) {
            throw new IllegalArgumentException("there are " + Words.count(maps.size() + least - universesBefore, "map")
                    + "; the limit is " + Words.count(RouterSettings.MAX_UNIVERSES, "universe") + " in all");
        }
        String plain =
                DASH.matcher(Normalizer.normalize(line, Normalizer.Form.NFKC)).replaceAll("-");
        long universes = universesBefore;
        for (Matcher cell = CELL.matcher(BLANKS.matcher(plain).replaceAll(" ")); cell.find(); ) {
            if (!cell.group().isBlank()) {
                RouteMap map = parseOne(cell.group().strip());
                maps.add(map);
                universes += map.universeCount();
                RouterSettings.requireSize(universes);
            }
        }
        return universes;
    }

    private static RouteMap parseOne(String text) {
        String[] mapAndHost = text.split("@", 2);
        String[] sides = SPACED_SIGN
                .matcher(mapAndHost[0].strip().toLowerCase(Locale.ROOT))
                .replaceAll("$1")
                .split("=", 3);
        Matcher left = SIDE.matcher(sides[0]);
        Matcher right = SIDE.matcher(sides.length == 2 ? sides[1] : "");
        if (!left.matches() || !right.matches()) {
            throw new IllegalArgumentException(Require.quote(text) + " is not FROM=TO; " + EXAMPLES);
        }
        try {
            Side from = side(left);
            Side to = side(right);
            int universes = Math.max(1, from.universeCount);
            int slots = from.address == 0 ? E131.SLOTS : Math.max(1, from.slotCount);
            int address = Math.max(1, from.address);
            RouteMap map = new RouteMap(
                    new RouteMap.Start(from.artNet, from.universe, address),
                    new RouteMap.Start(to.artNet, to.universe, to.address == 0 ? address : to.address),
                    universes,
                    slots,
                    mapAndHost.length == 1 ? Optional.empty() : Optional.of(host(mapAndHost[1], to.artNet)));
            requireSame("universes", universes, to.universeCount);
            requireSame("slots", slots, to.slotCount);
            return map;
        } catch (IllegalArgumentException refusal) {
            throw new IllegalArgumentException(Require.quote(text) + ": " + refusal.getMessage(), refusal);
        }
    }

    private static InetSocketAddress host(String text, boolean artNet) {
        String plain = SPACED_SIGN.matcher(text.strip()).replaceAll("$1");
        if (plain.matches("\\d{1,3}%?")) {
            throw new IllegalArgumentException(
                    "@ is followed by a host, such as @10.0.0.20, and not by a level or a priority");
        }
        return HostAndPort.parse(plain, RouteMap.usualPort(artNet));
    }

    private static Side side(Matcher parts) {
        boolean artNet = parts.group(1) != null;
        int universe = universe(artNet, parts.group(2));
        int address = parts.group(4) == null ? 0 : Require.range("slot", number(parts.group(4)), 1, E131.SLOTS);
        return new Side(
                artNet,
                universe,
                parts.group(3) == null ? 0 : count(universe, universe(artNet, parts.group(3))),
                address,
                parts.group(5) == null ? 0 : count(address, number(parts.group(5))));
    }

    private static int universe(boolean artNet, String text) {
        String[] parts = text.split("\\.", -1);
        if (parts.length == 1) {
            return number(text);
        } else if (!artNet) {
            throw new IllegalArgumentException("net.sub-net.universe is for Art-Net; write artnet: before it");
        }
        return Require.range("net", number(parts[0]), 0, 127) << 8
                | Require.range("sub-net", number(parts[1]), 0, 15) << 4
                | Require.range("universe", number(parts[2]), 0, 15);
    }

    private static int number(String digits) {
        if (digits.replaceFirst("^0++", "").length() > 9) {
            throw new IllegalArgumentException(
                    "the number is past every limit: 63999 for a universe, 32767 for a port address and 512 for a slot");
        }
        return Integer.parseInt(digits);
    }

    private static int count(int first, int last) {
        if (last < first) {
            throw new IllegalArgumentException(first + "-" + last + " runs backwards; put the lower first");
        }
        return last - first + 1;
    }

    private static void requireSame(String what, int count, int targets) {
        if (targets != 0 && targets != count) {
            throw new IllegalArgumentException("the number of " + what + " is " + count + " on the left and " + targets
                    + " on the right; give only the first on the right");
        }
    }
}
