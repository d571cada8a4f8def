package io.sacn4j.protocol.receiver;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.protocol.RemoteSource;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.UUID;

/** The values in a saved state that a buffer has no method for. The form is private to one run of the program. */
public final class SavedValues {
    private SavedValues() {}

    static void putFlag(ByteBuffer out, boolean flag) {
        out.put((byte) (flag ? 1 : 0));
    }

    static boolean getFlag(ByteBuffer in) {
        return in.get() != 0;
    }

    static void putBytes(ByteBuffer out, byte[] bytes) {
        out.putInt(bytes.length).put(bytes);
    }

    static byte[] getBytes(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return bytes;
    }

    public static void putHost(ByteBuffer out, InetAddress host) {
        putBytes(out, host.getAddress());
        out.putInt(host instanceof Inet6Address six ? six.getScopeId() : 0);
    }

    public static InetAddress getHost(ByteBuffer in) {
        byte[] bytes = getBytes(in);
        int scope = in.getInt();
        try {
            // The general factory would turn an IPv4-mapped address into an IPv4 one.
            return bytes.length == 4
                    ? InetAddress.getByAddress(bytes)
                    : Inet6Address.getByAddress(null, bytes, scope == 0 ? -1 : scope);
        } catch (UnknownHostException wrongLength) {
            throw new IllegalArgumentException("a saved address has " + bytes.length + " bytes", wrongLength);
        }
    }

    static void putSource(ByteBuffer out, RemoteSource source) {
        out.putLong(source.cid().getMostSignificantBits()).putLong(source.cid().getLeastSignificantBits());
        putBytes(out, source.name().getBytes(UTF_8));
        putHost(out, source.address().getAddress());
        out.putInt(source.address().getPort()).putInt(source.priority());
    }

    static RemoteSource getSource(ByteBuffer in, int universe) {
        return new RemoteSource(
                universe,
                new UUID(in.getLong(), in.getLong()),
                new String(getBytes(in), UTF_8),
                new InetSocketAddress(getHost(in), in.getInt()),
                in.getInt());
    }
}
