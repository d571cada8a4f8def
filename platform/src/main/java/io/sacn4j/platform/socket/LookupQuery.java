package io.sacn4j.platform.socket;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Refuses the queries that systems would each misread in their own way. */
final class LookupQuery {
    private static final Pattern NUMBER = Pattern.compile("[+-]?[0-9]+");
    private static final Pattern PORT = Pattern.compile("[0-9]{1,5}");
    private static final Pattern NAME = Pattern.compile("[!-~]{1,255}");

    private LookupQuery() {}

    static void check(@Nullable String host, @Nullable String service, LookupHints hints) {
        if (host == null && service == null) {
            throw new IllegalArgumentException("A lookup needs a host, a service or both");
        }
        if (hints.flags().contains(LookupFlag.CANONICAL_NAME) && host == null) {
            throw new IllegalArgumentException("CANONICAL_NAME needs a host");
        }
        checkName("Host", host);
        checkName("Service", service);
        // glibc would wrap 70000 round to 4464.
        if (service != null
                && NUMBER.matcher(service).matches()
                && !(PORT.matcher(service).matches() && Integer.parseInt(service) <= 65_535)) {
            throw new IllegalArgumentException("Port " + service + " must be from 0 to 65535");
        }
    }

    private static void checkName(String what, @Nullable String name) {
        if (name != null && !NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    what + " \"" + name + "\" must be 1 to 255 ASCII characters without spaces, or null for none");
        }
    }
}
