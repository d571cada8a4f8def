package io.sacn4j.cli.common;

import io.sacn4j.IpVersions;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.words.Words;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where to receive from and for how long: the network or a capture. It includes {@link NetworkOptions} and {@code --duration}. */
public final class InputOptions {
    @Option(
            names = "--from",
            paramLabel = "FILE",
            order = 850,
            description =
                    "Read a pcap or pcapng capture instead of the network; - is stdin. With --unicast and --bind, hear it as that host.")
    private @Nullable Path file;

    @Mixin
    private SocketOptions socket = new SocketOptions();

    @Mixin
    private NetworkOptions network = new NetworkOptions();

    @Mixin
    private DurationOption duration = new DurationOption();

    /** Returns the capture to read, or empty for the network. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Reads a capture as if {@code --from} had named it. */
    public void readFrom(Path capture) {
        file = capture;
    }

    public Optional<Duration> duration() {
        return duration.get();
    }

    public Optional<Backend> backend() {
        return network.backend();
    }

    public boolean isUnicast() {
        return socket.isUnicast();
    }

    /** Returns the UDP port to hear, on the network or in the capture. */
    public int port() {
        return socket.bind().getPort();
    }

    /** Returns the address and port to hear in a capture: one host's with {@code --unicast}, and otherwise the wildcard. */
    public InetSocketAddress capturedAddress() {
        return isUnicast() ? socket.bind() : new InetSocketAddress(port());
    }

    /** Completes "no sACN ...": {@code on UDP port 5568}, with the host if one is chosen. */
    public String describeCapturedAddress() {
        InetAddress host = capturedAddress().getAddress();
        return (host.isAnyLocalAddress() ? "" : "to " + Words.host(host) + " ") + "on UDP port " + port();
    }

    /** Returns the versions of IP to hear. */
    public IpVersions versions() {
        if (file != null) {
            return network.versions().orElse(IpVersions.BOTH);
        }
        return socket.versions(network);
    }

    /** Returns the names and addresses of the interfaces to hear, or none for all. */
    public List<String> interfaces() {
        return socket.interfaces(network);
    }

    /** With {@code --from}, refuses the options that mean nothing for a capture. */
    public void refuseLiveOptionsWithCapture() {
        if (file == null) {
            return;
        }
        if (!network.interfaces().isEmpty()) {
            throw CommandException.usage(
                    "--interface chooses among this machine's interfaces; leave it out with --from");
        }
        if (socket.hasReceiveBuffer()) {
            throw CommandException.usage("--receive-buffer sizes a socket's buffer; leave it out with --from");
        }
    }

    /** Opens the engine to receive from. */
    public Input open(Context context) {
        refuseLiveOptionsWithCapture();
        if (file == null) {
            return new Input(
                    context, this, context.open(socket.engineSettings(network).build()), null, null);
        }
        CaptureFile capture = CaptureFile.open(context, file);
        if (socket.namesAnInterface()) {
            context.messages()
                    .warn("every host's traffic in the capture is heard; add --unicast to hear only what was sent to "
                            + Words.host(socket.bind().getAddress()));
        }
        CaptureEngine engine = new CaptureEngine(capture.reader(), capturedAddress(), versions());
        context.warnOfErrors(engine.sacn());
        return new Input(context, this, engine.sacn(), engine, capture);
    }
}
