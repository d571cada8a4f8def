package io.sacn4j.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Which standard streams are terminals that can move the cursor.
 *
 * @param colour whether stdout may also be coloured
 * @param charset the encoding of text for people; JSON is always UTF-8
 */
public record Terminals(boolean in, boolean out, boolean err, boolean colour, Charset charset) {
    /** Files and pipes all round. */
    public static final Terminals NONE = new Terminals(false, false, false, false, UTF_8);

    @SuppressWarnings("SystemConsoleNull") // It is null on Java 17, and isTerminal covers the later versions.
    static Terminals detect() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return NONE;
        }
        boolean colour =
                Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty();
        if (Files.isDirectory(Path.of("/proc/self/fd"))) {
            boolean out = isTerminal(1);
            return new Terminals(isTerminal(0), out, isTerminal(2), out && colour, UTF_8);
        }
        // Elsewhere Java tells only whether stdin and stdout both are.
        Console console = System.console();
        if (console == null || !isTerminal(console)) {
            return NONE;
        }
        return System.getProperty("os.name", "").startsWith("Windows")
                ? ofWindowsConsole(new WindowsConsole.SystemModes(), colour, console.charset())
                : new Terminals(true, true, true, colour, console.charset());
    }

    /** A console that cannot act on escape sequences gets plain lines, still in its own encoding. */
    static Terminals ofWindowsConsole(WindowsConsole.Modes modes, boolean colour, Charset charset) {
        boolean out = WindowsConsole.enableEscapes(modes, WindowsConsole.STD_OUTPUT);
        boolean err = WindowsConsole.enableEscapes(modes, WindowsConsole.STD_ERROR);
        return new Terminals(true, out, err, out && colour, charset);
    }

    /** Tells whether this process's stdout and stderr are one terminal, pipe or file. Windows shows only the first. */
    boolean haveOneDestination() {
        try {
            return Files.isSameFile(Path.of("/dev/fd/1"), Path.of("/dev/fd/2"));
        } catch (IOException unknown) {
            return out && err;
        }
    }

    /** Returns what Linux says that a descriptor leads to, or an empty string. */
    static String target(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
        } catch (IOException | UnsupportedOperationException unknown) {
            return "";
        }
    }

    static boolean isTerminal(int descriptor) {
        String target = target(descriptor);
        return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty") || target.equals("/dev/console");
    }

    /** From Java 22 there can be a console without a terminal, and a method that tells. */
    private static boolean isTerminal(Console console) {
        try {
            return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }
}
