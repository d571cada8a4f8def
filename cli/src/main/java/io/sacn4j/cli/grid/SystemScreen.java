package io.sacn4j.cli.grid;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.StandardOutput;
import io.sacn4j.cli.common.StopRequest;
import java.io.IOError;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jline.nativ.JLineNativeLoader;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.AttributedString;
import org.jline.utils.Display;
import org.jline.utils.InfoCmp.Capability;
import org.jline.utils.NonBlockingReader;
import org.jline.utils.Signals;

/** The process's terminal, through JLine. All that writes to it runs on stdout's thread, since a terminal can stall. */
final class SystemScreen implements Screen {
    private static final int MAX_TYPED = 256;

    private final Terminal terminal;
    private final StandardOutput out;
    private final StopRequest stop;
    private final Attributes original;
    private final Display display;
    private final Map<String, Object> handlers = new HashMap<>();
    private int columns;
    private int rows;

    /** The size of the last drawing, which only stdout's thread uses. */
    private Size drawn = Size.of(0, 0);

    private SystemScreen(Terminal terminal, Context context) {
        this.terminal = terminal;
        this.out = context.out();
        this.stop = context.stop();
        // Left to the JVM, these would start JLine's shutdown hook, which closes the terminal under the view.
        for (String signal : List.of("INT", "TERM", "HUP")) {
            handlers.put(signal, Signals.register(signal, stop::request));
        }
        original = terminal.enterRawMode();
        // Ctrl-C arrives as a key, and Ctrl-Z cannot leave the shell on a raw screen.
        Attributes raw = terminal.getAttributes();
        raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
        terminal.setAttributes(raw);
        out.draw(true, () -> {
            terminal.puts(Capability.enter_ca_mode);
            terminal.puts(Capability.cursor_invisible);
        });
        display = new Display(terminal, true);
        measure();
    }

    static Optional<Screen> open(Context context, Runnable before) {
        Terminal terminal;
        try {
            terminal = TerminalBuilder.builder()
                    .system(true)
                    .systemOutput(TerminalBuilder.SystemOutput.SysOut)
                    .provider("jni")
                    .dumb(false)
                    .nativeSignals(false)
                    .graphemeCluster(false)
                    .encoding(UTF_8)
                    .build();
        } catch (IOException | IllegalStateException | LinkageError e) {
            context.messages().warn("this terminal cannot show the grid, so lines follow: " + obstacle(e));
            return Optional.empty();
        }
        before.run();
        return Optional.of(new SystemScreen(terminal, context));
    }

    /** Where its native library is the obstacle, JLine says only that it has no terminal. */
    private static String obstacle(Throwable failure) {
        try {
            JLineNativeLoader.initialize();
            return String.valueOf(failure.getMessage());
        } catch (LinkageError | RuntimeException notLoaded) {
            return "JLine's native library does not load; if the temporary folder is read-only or noexec, name another"
                    + " with -Djline.tmpdir=DIR";
        }
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public String typed() {
        StringBuilder typed = new StringBuilder();
        try {
            measure();
            NonBlockingReader keys = terminal.reader();
            for (int c = keys.read(1);
                    c != NonBlockingReader.READ_EXPIRED && typed.length() < MAX_TYPED;
                    c = keys.read(10)) {
                if (c == NonBlockingReader.EOF) {
                    stop.request();
                    break;
                }
                typed.append((char) c);
            }
        } catch (IOException | IOError hungUp) {
            stop.request();
        }
        return typed.toString();
    }

    @Override
    public void show(List<AttributedString> lines) {
        Size size = Size.of(columns, rows);
        out.draw(false, () -> {
            if (size.getColumns() != drawn.getColumns() || size.getRows() != drawn.getRows()) {
                drawn = size;
                display.resize(size);
                display.clear();
            }
            display.update(new ArrayList<>(lines), 0);
        });
    }

    @Override
    public void close() {
        try {
            // This needs no output, so the keyboard comes back even if the screen cannot.
            terminal.setAttributes(original);
        } catch (IOError hungUp) {
            // There is no terminal left to restore.
        }
        out.draw(true, () -> {
            try (terminal) {
                terminal.puts(Capability.cursor_normal);
                terminal.puts(Capability.exit_ca_mode);
                terminal.flush();
            } catch (IOException | IOError hungUp) {
                // As above.
            } finally {
                handlers.forEach(Signals::unregister);
            }
        });
    }

    private void measure() {
        Size size = terminal.getSize();
        // A serial line, or a container's terminal at first, has no size.
        columns = size.getColumns() > 0 ? size.getColumns() : 80;
        rows = size.getRows() > 0 ? size.getRows() : 24;
    }
}
