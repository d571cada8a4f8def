package io.sacn4j.monitor.rig;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.text.AddressText;
import java.net.InetSocketAddress;
import java.util.Locale;

/** Values as the page and the routes spell them. */
final class Words {
    private static final int MAX_LIST_CHARS = 80;

    private Words() {}

    static String of(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    static String of(InetSocketAddress address) {
        return AddressText.of(address.getAddress());
    }

    /** Gives ranges such as 1-4,9, cut short if they are many. */
    static String of(UniverseSet universes) {
        String all = universes.toString();
        return all.length() <= MAX_LIST_CHARS
                ? all
                : all.substring(0, all.lastIndexOf(',', MAX_LIST_CHARS)) + "… (" + universes.size() + " in all)";
    }
}
