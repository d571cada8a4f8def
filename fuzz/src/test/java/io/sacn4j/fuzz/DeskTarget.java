package io.sacn4j.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.look.DeskSyntax;
import io.sacn4j.tools.look.DeskSyntaxException;
import io.sacn4j.tools.look.Levels;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** What is typed on a command line: levels in desk syntax, and lists of universes. */
public final class DeskTarget {
    private static final int MAX_CHARS = 16_384;

    private DeskTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Variation variation = new Variation(input);
        byte[] bytes = variation.oneIn(256) ? variation.stretch(input, MAX_CHARS + variation.below(16)) : input;
        String text = new String(bytes, UTF_8);
        checkLevels(text, variation.oneIn(2) ? 255 : 1 + variation.below(255), variation);
        checkUniverses(text);
    }

    static List<byte[]> seeds() {
        return Stream.of(
                        "255,128,1",
                        "full,out,fl,off,0x7f,50%,.5 %,1.000,",
                        "1-12@50%",
                        "1 thru 24 - 5 at full",
                        "1+5+9@0xff; 13 out",
                        "512 through 500 except 503-505 minus 510 and 7>9 atfull, 2@0x10at5",
                        "1–4−3@99.9%",
                        "1,5-8",
                        " 1 - 63999 , 7",
                        "1,".repeat(512))
                .map(text -> text.getBytes(UTF_8))
                .toList();
    }

    static void checkRanges(Levels levels, int max) {
        byte[] bytes = levels.toBytes();
        Checks.within(bytes.length, 1, E131.SLOTS, "the highest address");
        Checks.that(levels.isSet(bytes.length), "the bytes end at the highest address");
        levels.addresses().forEach(address -> {
            Checks.within(levels.level(address), 0, max, "a level");
            Checks.same(bytes[address - 1] & 0xff, levels.level(address), "a level as a byte");
        });
    }

    private static void checkLevels(String text, int max, Variation variation) {
        Levels levels;
        try {
            levels = DeskSyntax.parse(text, max);
        } catch (DeskSyntaxException e) {
            Checks.printable(e.getMessage());
            Checks.within(e.position(), 1, text.length() + 1, "the position");
            return;
        }
        checkRanges(levels, max);
        Checks.same(DeskSyntax.parse(levels.toString(), max), levels, "the round trip");
        Checks.same(DeskSyntax.parse(respell(levels, max, variation), max), levels, "another spelling");
    }

    private static String respell(Levels levels, int max, Variation variation) {
        StringBuilder text = new StringBuilder();
        int[] addresses = levels.addresses().toArray();
        int next = 0;
        while (next < addresses.length) {
            int first = addresses[next++];
            int last = first;
            while (next < addresses.length
                    && addresses[next] == last + 1
                    && levels.level(last + 1) == levels.level(first)) {
                last = addresses[next++];
            }
            text.append(first).append(variation.pick("-", " thru ", " THRU "));
            text.append(last < E131.SLOTS && variation.oneIn(4) ? last + 1 + " except " + (last + 1) : "" + last);
            text.append(variation.pick("@", " at ")).append(variation.spell(levels.level(first), max));
            text.append(variation.pick(" ", ";", ", "));
        }
        return text.length() > MAX_CHARS ? levels.toString() : text.toString();
    }

    private static void checkUniverses(String text) {
        UniverseSet set;
        try {
            set = UniverseSet.parse(text);
        } catch (IllegalArgumentException e) {
            Checks.same(e.getClass(), IllegalArgumentException.class, "the exception");
            Checks.printable(e.getMessage());
            return;
        }
        BitSet expected = new BitSet();
        for (String part : text.split(",", -1)) {
            String[] ends = part.split("-", -1);
            expected.set(Integer.parseInt(ends[0].strip()), Integer.parseInt(ends[ends.length - 1].strip()) + 1);
        }
        Checks.within(expected.nextSetBit(0), 1, E131.MAX_UNIVERSE, "the lowest universe");
        Checks.within(expected.length() - 1, 1, E131.MAX_UNIVERSE, "the highest universe");
        Checks.same(set.size(), expected.cardinality(), "the size");
        Checks.that(set.stream().allMatch(expected::get), "each member was named");
        Checks.same(UniverseSet.parse(set.toString()), set, "the round trip");
    }
}
