package io.sacn4j.internal.link;

import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a choice of interfaces, once it has been looked up. The name keeps the choice alive when the address
 * changes. As text, which is how choices are passed around, it is {@code NAME} or {@code ADDRESS@NAME}.
 *
 * @param address the one by which the user chose the interface, if any
 */
record PinnedInterface(String name, @Nullable InetAddress address) {
    static PinnedInterface parse(String text) {
        int at = text.indexOf('@');
        InetAddress address = at < 0
                ? null
                : SocketAddresses.parseLiteral(text.substring(0, at)).orElse(null);
        return new PinnedInterface(address == null ? text : text.substring(at + 1), address);
    }

    static List<String> names(List<String> pinned) {
        return pinned.stream().map(text -> parse(text).name()).distinct().toList();
    }

    @Override
    public String toString() {
        // An address's zone would only repeat the name, and reading it back would list the interfaces.
        return address == null ? name : address.getHostAddress().replaceFirst("%.*", "") + "@" + name;
    }
}
