package io.sacn4j.cli.common;

import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Function;

/** Everything that a command has of the world, so that a test can give it another. Thread-safe. */
public final class Context {
    private final InputStream in;
    private final StandardOutput out;
    private final Messages messages;
    private final Terminals terminals;
    private final Function<SacnSettings, Sacn> engines;
    private final StopRequest stop = new StopRequest();
    private final boolean process;

    /** Makes a context on any streams and any network, for a command that runs on this thread. */
    public Context(
            InputStream in,
            OutputStream out,
            OutputStream err,
            Terminals terminals,
            Function<SacnSettings, Sacn> engines) {
        this(in, out, err, terminals, engines, false);
    }

    private Context(
            InputStream in,
            OutputStream out,
            OutputStream err,
            Terminals terminals,
            Function<SacnSettings, Sacn> engines,
            boolean process) {
        this.process = process;
        this.in = in;
        this.terminals = terminals;
        this.engines = engines;
        this.out = new StandardOutput(out, err, terminals, stop);
        this.messages = this.out.messages();
    }

    /** Returns this process's standard streams and this machine's network. */
    public static Context ofProcess() {
        Terminals terminals = Terminals.detect();
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        OutputStream err = terminals.haveOneDestination() ? out : new FileOutputStream(FileDescriptor.err);
        Context context = new Context(System.in, out, err, terminals, Sacn::open, true);
        LibraryLog.install(context.messages);
        return context;
    }

    public InputStream in() {
        return in;
    }

    /** Returns stdout, for results. */
    public StandardOutput out() {
        return out;
    }

    /** Returns stderr, for everything else. */
    public Messages messages() {
        return messages;
    }

    public Terminals terminals() {
        return terminals;
    }

    /** Returns the width that a table on stdout must fit. A file or a pipe has none, so that a row stays one line. */
    public int columns() {
        if (process) {
            return TerminalWidth.ofStdout(terminals.out());
        }
        return terminals.out() ? TerminalWidth.USUAL : TerminalWidth.UNLIMITED;
    }

    /** Tells whether its engines are on this machine's network, so that a command may open sockets beside them. */
    public boolean hasSystemNetwork() {
        return process;
    }

    public StopRequest stop() {
        return stop;
    }

    /** Opens an engine whose later failures are printed as warnings. */
    public Sacn open(SacnSettings settings) {
        Sacn sacn = engines.apply(settings);
        out.countEngines(1);
        sacn.onClose(() -> out.countEngines(-1));
        warnOfErrors(sacn);
        return sacn;
    }

    void warnOfErrors(Sacn sacn) {
        sacn.onError(error -> messages.warnOnce(String.valueOf(error.getMessage())));
    }
}
