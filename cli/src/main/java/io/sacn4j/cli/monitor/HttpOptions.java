package io.sacn4j.cli.monitor;

import io.sacn4j.Receiver;
import io.sacn4j.Sacn;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Converters;
import io.sacn4j.monitor.Monitor;
import io.sacn4j.monitor.MonitorSettings;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** Where to serve the monitor, and to whom: {@code --http}, {@code --token} and {@code --allow-host}. */
public final class HttpOptions {
    private static final InetSocketAddress DEFAULT = MonitorSettings.DEFAULT_ADDRESS;

    @Option(
            names = "--http",
            paramLabel = "ADDRESS:PORT",
            converter = HttpAddress.class,
            order = 100,
            description = "Where to serve the monitor. Default: 127.0.0.1:8568. For a phone use 0.0.0.0:8568;"
                    + " the printed address then holds a token.")
    private @Nullable InetSocketAddress address;

    @Option(
            names = "--token",
            paramLabel = "TEXT",
            defaultValue = "${env:SACN4J_MONITOR_TOKEN}",
            order = 101,
            description = "Require this token of 16 or more characters. Default: SACN4J_MONITOR_TOKEN, or a new one"
                    + " on any address but loopback.")
    private @Nullable String token;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            order = 102,
            description = "Also answer to this host name, such as foh.local. Repeatable.")
    private List<String> hostNames = new ArrayList<>();

    /** Starts a monitor's settings from these options. */
    public MonitorSettings.Builder settings() {
        try {
            MonitorSettings.Builder settings =
                    MonitorSettings.builder().address(address()).hostNames(hostNames);
            return token == null ? settings : settings.token(token);
        } catch (IllegalArgumentException wrong) {
            throw CommandException.usage(String.valueOf(wrong.getMessage()));
        }
    }

    /** Starts a monitor of an engine or of the capture that it runs on, or fails if its port is taken. */
    Monitor open(Sacn sacn, Optional<CaptureEngine> capture, Receiver receiver, MonitorSettings.Builder settings)
            throws IOException {
        try {
            return capture.isPresent()
                    ? Monitor.openCapture(capture.get(), receiver, settings.build())
                    : Monitor.open(sacn, receiver, settings.build());
        } catch (BindException refused) {
            throw CommandException.failure("cannot serve on " + Words.address(address()) + ": "
                    + Words.bindFailure(refused, address().getPort())
                    + "; choose another address or port with --http, where port 0 takes a free one");
        }
    }

    /** Starts a monitor, on a free port if none was asked for and the default is taken. */
    public Monitor openAnywhere(Sacn sacn, Receiver receiver, MonitorSettings.Builder settings) throws IOException {
        if (address == null) {
            try {
                return Monitor.open(sacn, receiver, settings.build());
            } catch (BindException taken) {
                settings.address(new InetSocketAddress(DEFAULT.getAddress(), 0));
            }
        }
        return open(sacn, Optional.empty(), receiver, settings);
    }

    /** Prints where a browser finds the monitor. */
    public static void printUrls(Context context, Monitor monitor) {
        monitor.urls().forEach(url -> context.out().line("Monitor: " + url));
    }

    private InetSocketAddress address() {
        return address == null ? DEFAULT : address;
    }

    /** Reads an address whose port is 8568 unless it says otherwise, or a port alone, which stays on loopback. */
    static final class HttpAddress implements ITypeConverter<InetSocketAddress> {
        @Override
        public InetSocketAddress convert(String text) throws Exception {
            return Converters.plain(value -> Converters.address(value, DEFAULT.getPort()))
                    .convert(text.replaceFirst("^:?(\\d+)$", "127.0.0.1:$1"));
        }
    }
}
