package io.sacn4j.tools.look;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.tools.file.AtomicFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LookCsvTest {
    private static final String HEADER = "universe,address,level\n";
    private static final String CLEAN = HEADER + "1,1,255\n1234,512,129\n";
    private static final Look LOOK =
            Look.builder().set(1234, 512, 129).set(1, new byte[] {-1}).build();

    private static Look read(String text) throws IOException {
        return LookCsv.read(new ByteArrayInputStream(text.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeIsReadWithOrWithoutAMark(String name) throws IOException {
        for (String start : new String[] {"", "\ufeff", "\ufeffsep=,\r\n", "舞台の照明\n"}) {
            byte[] file = (start + CLEAN.replace("universe", "\"universe\"")).getBytes(Charset.forName(name));
            assertThat(LookCsv.read(new ByteArrayInputStream(file))).isEqualTo(LOOK);
        }
    }

    @Test
    void aLegacyCodePageIsRead() throws IOException {
        byte[] file =
                "Universo;Dirección;Nivel\n1;1;100\u00a0%\n1234;512;129".getBytes(Charset.forName("windows-1252"));
        assertThat(LookCsv.read(new ByteArrayInputStream(file))).isEqualTo(LOOK);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Universe;Address;Level\r\n1;1;255,0\r\n1234;512;50,5 %\r\n;;\r\n",
                " LEVEL \t Universe\tDMX Address\rfull\t1\t1\r\r0x81\t1 234\t512",
                "sep=:\nuni:ch:value\n1:1:255.0\n1234:512:129.000\n",
                "\"Act 1, scene 2\nSaved today,,\n\nuniverse,address,level\n1,1,100%\n,,\n1234,512,\"50,5%\"\n",
                "Name,Channel,Universe #,Address,\"Level\n(0-255)\"\n#1 spot,7,1,1,255\nTruss,,,,\n\"a,\nb\",8,\"1,234.00\",512,129\n",
                "```csv\n" + HEADER + "-,-,---\n1,1,255\n1234,512,129\n```\n",
                "Universe,Slot,Level (%)\n1,1,100\n1234,512,50.5\n",
                HEADER + "1,1,255,front\n# 1,1,0\n1,1,255\n\ufeff" + HEADER + "'1234,=\"512\",1.29E+02,\n\032",
            })
    void editedFilesGiveTheCleanLook(String text) throws IOException {
        assertThat(read(text)).isEqualTo(LOOK);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,1,7          | is at 7 here and at 255
            1,2,0.5        | level '0.5' is a fraction
            1.234,2,1      | universe '1.234' is ambiguous
            "1,000",2,1    | universe '1,000' is ambiguous
            1,234,2,1      | 4 cells
            1,2,50,5 %     | 4 cells
            64000,1,1      | 1 to 63999
            1,0,1          | 1 to 512
            1,2,256        | 0 to 255
            1,2,-1%        | 0% to 100%
            1,2            | level is missing
            ,2,5           | universe is missing
            '#REF!,2,5'    | not a number
            1,2,a\033[2J   | \\x1b[2J
            1,2,"5         | quote
            universe,address,level % | not a number
            """)
    void aDoubtfulRowGivesItsLineAndTheCause(String row, String cause) {
        assertRefused("Title\r\n" + HEADER + "1,1,255,\"two\nlines\"\n\n" + row + "\n9,9,9\n", 6, cause);
    }

    @Test
    void aDoubtfulFileGivesTheCause() {
        assertRefused("", 0, "empty");
        assertRefused("PK\3\4", 0, "save the sheet as CSV");
        assertRefused("\0\0\0\0\1", 0, "not text");
        assertRefused("name," + HEADER + "a,1,1,5\nb,1,2,5\nTotal,2,3,10\n", 4, "a sum of the rows");
        assertRefused(HEADER + "-,-,%\n1,1,50\n", 2, "not a number");
        assertRefused("hello\n", 0, "no header");
        assertRefused(HEADER, 1, "no levels");
        assertRefused("\n1,1,255\n" + CLEAN, 2, "before any header");
        assertRefused("address,level\n1,2\n", 1, "no universe column");
        assertRefused("universe,address,level,Level\n1,1,1,2\n", 1, "could be the level column");
        assertRefused("universe,address,level (hex)\n1,1,10\n", 1, "0x7f");
        assertRefused("universe,address,percent\n1,1,0.5\n", 2, "0.5% or 50%");
        assertRefused(CLEAN + "1,2,\"" + "x".repeat(2 << 20), 4, "longer than the limit");
    }

    private static void assertRefused(String text, int line, String cause) {
        assertThatThrownBy(() -> read(text))
                .hasMessageContaining(cause)
                .isInstanceOfSatisfying(
                        LookFormatException.class, e -> assertThat(e.line()).isEqualTo(line));
    }

    @Test
    void aFileIsOverwrittenOnlyWhenAsked(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("look.csv");
        Look other = Look.builder().set(7, new byte[512]).build();
        LookCsv.create(file, LOOK);
        assertThatThrownBy(() -> LookCsv.create(file, other)).isInstanceOf(FileAlreadyExistsException.class);
        assertThat(Files.readString(file)).isEqualTo(CLEAN);
        LookCsv.replace(file, other);
        assertThat(LookCsv.read(file)).isEqualTo(other);
        assertThat(folder.toFile().list()).containsExactly("look.csv");
    }

    @Test
    void aFailedWriteKeepsTheOldFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("look.csv"), CLEAN);
        assertThatThrownBy(() -> AtomicFile.replace(file, out -> {
                    out.write('u');
                    throw new IOException("disk full");
                }))
                .hasMessage("disk full");
        assertThat(Files.readString(file)).isEqualTo(CLEAN);
        assertThat(folder.toFile().list()).containsExactly("look.csv");
    }

    @Test
    void aFileThatAppearsDuringWritingIsKept(@TempDir Path folder) {
        Path file = folder.resolve("look.csv");
        assertThatThrownBy(() -> AtomicFile.create(file, out -> Files.writeString(file, "theirs")))
                .isInstanceOf(FileAlreadyExistsException.class);
        assertThat(file).hasContent("theirs");
    }

    @Test
    void theBuilderNamesTheLimit() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Look.builder().set(0, 1, 1))
                .withMessageContaining("63999");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Look.builder().set(1, new byte[513]))
                .withMessageContaining("512");
    }
}
