package io.sacn4j.cli.common;

import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetSettings;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** {@code --artnet-bind}, {@code --artnet-to} and {@code --artnet-oem}. */
public final class ArtNetOptions {
    @Option(
            names = "--artnet-bind",
            paramLabel = "ADDRESS[:PORT]",
            converter = ArtNetAddress.class,
            order = 870,
            description = "The local Art-Net address. Default: all, port 6454.")
    private @Nullable InetSocketAddress bind;

    @Option(
            names = "--artnet-to",
            paramLabel = "HOST[:PORT]",
            converter = ArtNetAddress.class,
            order = 871,
            description =
                    "Send Art-Net only to this host or broadcast address. Repeatable. Default: poll every network.")
    private List<InetSocketAddress> destinations = new ArrayList<>();

    @Option(
            names = "--artnet-oem",
            paramLabel = "CODE",
            order = 872,
            description = "The OEM code in polls and replies, in hex. Default: 0x00ff.")
    private @Nullable String oemCode;

    public boolean isGiven() {
        return bind != null || !destinations.isEmpty() || oemCode != null;
    }

    public boolean hasBind() {
        return bind != null;
    }

    /** Starts the settings from these options. */
    public ArtNetSettings.Builder settings() {
        ArtNetSettings.Builder settings = ArtNetSettings.builder().destinations(destinations);
        Optional.ofNullable(bind).ifPresent(settings::bind);
        if (oemCode != null) {
            if (!oemCode.matches("(0[xX])?\\p{XDigit}{1,4}")) {
                throw CommandException.usage(
                        "--artnet-oem is \"" + oemCode + "\"; write up to four hex digits, such as 0x00ff");
            }
            settings.oemCode(Integer.parseInt(oemCode.replaceFirst("^0[xX]", ""), 16));
        }
        return settings;
    }

    /** Reads an address whose port is 6454 unless it says otherwise. */
    public static final class ArtNetAddress implements ITypeConverter<InetSocketAddress> {
        @Override
        public InetSocketAddress convert(String text) throws Exception {
            return Converters.plain(value -> Converters.address(value, ArtNet.PORT))
                    .convert(text);
        }
    }
}
