package io.sacn4j.tools.text;

import java.net.Inet6Address;
import java.net.InetAddress;

/** IP addresses as people write them. Thread-safe. */
public final class AddressText {
    private AddressText() {}

    /** Gives an address in numbers, with IPv6's longest run of zeros left out. */
    public static String of(InetAddress address) {
        String text = address.getHostAddress();
        for (int zeros = 8; zeros >= 2 && address instanceof Inet6Address; zeros--) {
            String shorter = text.replaceFirst("(^|:)0(:0){" + (zeros - 1) + "}(:|$|(?=%))", "::");
            if (!shorter.equals(text)) {
                return shorter;
            }
        }
        return text;
    }
}
