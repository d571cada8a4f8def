package io.sacn4j.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.tools.route.RouteMap;
import io.sacn4j.tools.route.RouterSettings;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The router's maps. */
public final class MapsTarget {
    private MapsTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        List<RouteMap> maps;
        try {
            maps = RouteMap.parse(new String(input, UTF_8));
            RouterSettings.builder(maps);
        } catch (IllegalArgumentException refusal) {
            Checks.that(!(refusal instanceof NumberFormatException), "a refusal is in our own words");
            Checks.printable(refusal.getMessage());
            return;
        }
        String printed = maps.stream().map(RouteMap::toString).collect(Collectors.joining(","));
        Checks.same(RouteMap.parse(printed), maps, "what was printed");
        Checks.same(
                RouteMap.parse(printed.toUpperCase(Locale.ROOT).replaceAll("\\W", " $0 ")), maps, "another spelling");
    }

    static List<byte[]> seeds() {
        return Stream.of("1-8=101", "1/2-3=9/101-102, 2/1=9", "Art-Net:0.1.2-0.1.5 = sacn:1", "1=artnet:0;artnet:0=1")
                .map(text -> text.getBytes(UTF_8))
                .toList();
    }
}
