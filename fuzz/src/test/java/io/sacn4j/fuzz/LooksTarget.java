package io.sacn4j.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.protocol.E131;
import io.sacn4j.tools.look.Look;
import io.sacn4j.tools.look.LookCsv;
import io.sacn4j.tools.look.LookFormatException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Any bytes as a look file, and each look that they give as a spreadsheet might save it again. */
public final class LooksTarget {
    private static final String[] ENCODINGS = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"};

    private LooksTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Variation variation = new Variation(input);
        byte[] file = variation.oneIn(2048) ? variation.stretch(input, 40_000 << variation.below(6)) : input;
        Look look;
        try {
            look = LookCsv.read(variation.trickle(file));
        } catch (LookFormatException e) {
            Checks.printable(e.getMessage());
            Checks.within(e.line(), 0, lineEnds(file) + 1, "the line");
            return;
        }
        Checks.that(!look.universes().isEmpty(), "a look has levels");
        look.universes().forEach((universe, levels) -> {
            Checks.within(universe, 1, E131.MAX_UNIVERSE, "a universe");
            DeskTarget.checkRanges(levels, 255);
        });
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        LookCsv.write(written, look);
        Checks.same(read(written.toByteArray()), look, "the round trip");
        Checks.same(read(resave(look, variation)), look, "the look in another dialect");
    }

    static List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (String text : List.of(
                "universe,address,level\n1,1,255\n63999,512,0x80\n# note\n1,1,full\n",
                "sep=:\r\nAct 1\r\nUni:DMX Channel (1-512):Value %\r\n1:2:50,5\r\n2:'3:=\"7\"\r\n",
                "Name;Universum;Adresse;Wert\n\"a;\"\"b\";1 234;１２;50,2 %\nTotal;1;1;1\n",
                "| u | ch | intensity |\n|---|---|---|\n| 1.234,0 | 1e1 | out |\n```\n",
                "slot\tuniv\tlevel\tpercent\r1\t2\t%3\rslot\tuniv\tlevel\r#REF!\t1\t0.5\r",
                "u,addr,val\n1,1,50,5%\n",
                "u,addr,level (hex),level\n1,2,3\n")) {
            seeds.add(text.getBytes(UTF_8));
        }
        for (String encoding : ENCODINGS) {
            seeds.add("\ufeffuniverso,dirección,nivel\n1,2,3\n".getBytes(Charset.forName(encoding)));
        }
        return seeds;
    }

    private static Look read(byte[] file) throws IOException {
        return LookCsv.read(new ByteArrayInputStream(file));
    }

    private static int lineEnds(byte[] file) {
        int count = 0;
        for (byte b : file) {
            count += b == '\n' || b == '\r' ? 1 : 0;
        }
        return count;
    }

    /** Applies the edits that docs/formats.md says do not change a look. */
    private static byte[] resave(Look look, Variation variation) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                variation.pick("universe", "UNI", "Universum"),
                variation.pick("address", "DMX Channel", "Dirección"),
                variation.pick("level", "Value (0-255)", "intensity"),
                "note"));
        look.universes()
                .forEach((universe, levels) -> levels.addresses().forEach(address -> {
                    String level = variation.spell(levels.level(address), 255);
                    String note = variation.pick("", "é", "舞台", "a\"b", "two\nlines", "1,2;3");
                    rows.add(1 + variation.below(rows.size()), List.of("" + universe, "" + address, level, note));
                }));
        String delimiter = variation.pick(",", ";", "\t", "|");
        String end = variation.pick("\n", "\r\n", "\r");
        String encoding = variation.pick(ENCODINGS);
        int rotation = variation.below(4);
        StringBuilder text = new StringBuilder(encoding.startsWith("UTF") ? variation.pick("", "\ufeff") : "");
        text.append(variation.pick("", "Act one" + end, "sep=" + delimiter + end));
        for (List<String> row : rows) {
            List<String> cells = new ArrayList<>(row);
            Collections.rotate(cells, rotation);
            text.append(cells.stream().map(cell -> quote(cell, variation)).collect(Collectors.joining(delimiter)));
            text.append(end.repeat(1 + variation.below(2)));
        }
        return text.toString().getBytes(Charset.forName(encoding));
    }

    private static String quote(String cell, Variation variation) {
        boolean needed = cell.chars().anyMatch(c -> "\",;\n".indexOf(c) >= 0);
        return needed || variation.oneIn(4) ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }
}
