package io.sacn4j.tools.route;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouteMapTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1-8=101                       | [1-8=101-108]
            1/2-3=9/101                   | [1/2-3=9/101-102]
            1/2-3=9                       | [1/2-3=9/2-3]
            2/7=9/512                     | [2/7=9/512]
            artnet:0-3=1                  | [artnet:0-3=1-4]
            1=artnet:0.1.2                | [1=artnet:18]
            artnet:0.0.15-0.1.0=63998     | [artnet:15-16=63998-63999]
            1=artnet:127.15.15            | [1=artnet:32767]
            Art-Net : 0 – 3 = sACN: 001   | [artnet:0-3=1-4]
            1-2/1-4=5-6/9-12, 3=4         | [1-2/1-4=5-6/9-12, 3=4]
            1=artnet:0@2.0.0.8            | [1=artnet:0@2.0.0.8]
            1=artnet:0 @ 002.000.010.080:6454 | [1=artnet:0@2.0.10.80]
            1-4=1@Node.Local:6000         | [1-4=1-4@node.local:6000]
            1=2@fd00::7, 1=2@[::1]:9      | [1=2@fd00::7, 1=2@[::1]:9]
            """)
    void aMapIsReadAndPrintedBack(String text, String maps) {
        assertThat(RouteMap.parse(text)).hasToString(maps);
        assertThat(RouteMap.parse(maps.substring(1, maps.length() - 1))).isEqualTo(RouteMap.parse(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1-4=63998         | universes 63998 to 64001 run past the limit of 63999
            0=1               | universe 0 is outside 1 to 63999
            1/1-24=2/500      | slots 500 to 523 run past the limit of 512
            1=2/2             | slots 2 to 513 run past the limit of 512
            1/0=2             | slot 0 is outside 1 to 512
            artnet:32768=1    | port address 32768 is outside 0 to 32767
            1-2=artnet:32767  | run past the limit of 32767
            1=artnet:0.16.0   | sub-net 16 is outside 0 to 15
            99999999999=1     | 63999
            8-1=101           | 8-1 runs backwards
            1-4=5-6           | 4 on the left and 2 on the right
            0.0.1=1           | write artnet: before it
            1 0=5             | is not FROM=TO
            1=2=3             | is not FROM=TO
            1=1,000           | is not FROM=TO
            1=2@              | is not an address
            1=2@:9            | 0.0.0.0 is not the address of a host
            1=2@239.255.0.2   | is not the address of a host
            1=2@10.0.7        | four numbers from 0 to 255
            1=2@150           | followed by a host
            1=2@a b           | is not an address
            1=2@a:0           | port 0 is outside 1 to 65535
            1@a=2             | is not FROM=TO
            1=artnet:0@::1    | Art-Net has no other kind
            ; 2=102           | empty
            ' '               | empty
            """)
    void aBadMapNamesTheValueAndTheLimit(String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RouteMap.parse(text))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void aFileReadsTheSameInAnyEncodingAndLineEnding(String name) throws IOException {
        for (String mark : name.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
            for (String ending : List.of("\n", "\r\n", "\r")) {
                String text =
                        String.join(ending, mark + "1-8=101 # Bühne, links", "", "\t\"ARTNET:0\u00a0= 9\";;", "\u001a");
                assertThat(RouteMap.read(write(text.getBytes(Charset.forName(name)))))
                        .hasToString("[1-8=101-108, artnet:0=9]");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1=101~; 2=102                 | [1=101]
            1=101~;2=102~  ;; spare       | [1=101]
            1=101;~; 2=102                | [1=101]
            1=101~' 2=102~" 3=103         | [1=101]
            1=101; 2=102;3=103            | [1=101, 2=102, 3=103]
            1=101 # a; b~;2=102           | [1=101]
            1=101~；2=102~‘ 3=103         | [1=101]
            ;1=101~;;~;2=102              | [1=101, 2=102]
            ;Front~1=101;~;;~2=102;       | [1=101, 2=102]
            "";1=101~" 2=102 "~,3=103     | [1=101, 2=102, 3=103]
            "1=101 # a"~'2=102',3=103     | [1=101, 2=102, 3=103]
            "1=101~2=102",3=103           | [1=101, 2=102, 3=103]
            """)
    void aLineThatIsSwitchedOffIsNotRoutedAndAQuotedCellIsNoComment(String lines, String maps) throws IOException {
        assertThat(RouteMap.read(write(lines.replace("~", "\n").getBytes(UTF_8))))
                .hasToString(maps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1=101;~;2=102           | 2
            1=101;2=102~;3=103      | 2
            1=101;# a;b~;2=102;     | 2
            1=101~'2=102 # don't    | 2
            1=101~"2=102~"3=103     | 2
            1=101~"; 2=102"         | 2
            """)
    void aLineThatMayBeACommentOrASpreadsheetsRowIsRefused(String lines, int number) throws IOException {
        Path file = write(lines.replace("~", "\n").getBytes(UTF_8));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RouteMap.read(file))
                .withMessageStartingWith("line " + number + ": ")
                .withMessageContaining("write # in its place");
    }

    @Test
    void twoMillionMapsOnOneLineAreRefusedUnread() throws IOException {
        // The bad map at the start shows that the line is not parsed.
        Path file = write(("0=0," + "1=1,".repeat(1_999_999)).getBytes(UTF_8));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RouteMap.read(file))
                .withMessage("line 1: there are 2,000,000 maps; the limit is 131,072 universes in all");
    }

    @Test
    void tooManyHostsAreRefused() {
        String[] maps = IntStream.rangeClosed(1, 1025)
                .mapToObj(port -> "1=1@10.0.0.1:" + port)
                .toArray(String[]::new);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RouterSettings.builder(maps))
                .withMessage("the maps name 1,025 hosts; the limit is 1,024");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '# maps~1=2~~3=64000'             | line 4: "3=64000": universe 64000 is outside 1 to 63999
            '# nothing'                       | no maps
            1-63999=1~1-63999=1~1-63999=1     | line 3: the maps route 191,997 universes in all; the limit is 131,072
            """)
    void aBadFileNamesTheLine(String lines, String message) throws IOException {
        Path file = write(lines.replace("~", "\r\n").getBytes(UTF_8));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RouteMap.read(file))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1=artnet:0, artnet:0=1",
                "1-8=artnet:0, artnet:7-9=8",
                "1=artnet:0, artnet:0=2, 2=3, 3=1",
                "1-63998=2, 63999=artnet:0, artnet:0=1"
            })
    void aLoopAcrossProtocolsIsRefused(String maps) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RouterSettings.builder(maps))
                .withMessageContaining("loop");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1=1", "1=2, 2=1", "1=artnet:0, artnet:0=2", "1=1, 1=artnet:0, artnet:0=artnet:0, artnet:1=1"})
    void aChainOrALoopWithinOneProtocolIsAllowed(String maps) {
        assertThatNoException().isThrownBy(() -> RouterSettings.builder(maps));
    }

    @Test
    void artNetNeedsAWayToBeOpened() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RouterSettings.builder("1=artnet:0").build())
                .withMessageContaining("ArtNet::open");
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("maps.txt"), bytes);
    }
}
