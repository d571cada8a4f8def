package io.sacn4j.platform.driver.nio;

import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.PortUnreachableException;
import java.nio.channels.AlreadyConnectedException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NotYetConnectedException;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Turns the exceptions of java.nio into error codes. For most, only the system's English message tells which. */
final class NioErrors {
    private static final List<Map.Entry<String, ErrorCode>> PHRASES = List.of(
            Map.entry("already in use", ErrorCode.ADDRESS_IN_USE),
            Map.entry("assign requested address", ErrorCode.ADDRESS_NOT_AVAILABLE),
            Map.entry("address not available", ErrorCode.ADDRESS_NOT_AVAILABLE),
            Map.entry("permission denied", ErrorCode.PERMISSION_DENIED),
            Map.entry("not permitted", ErrorCode.PERMISSION_DENIED),
            Map.entry("no buffer space", ErrorCode.NO_BUFFERS),
            Map.entry("allocate memory", ErrorCode.NO_MEMORY),
            Map.entry("out of memory", ErrorCode.NO_MEMORY),
            Map.entry("too many open files", ErrorCode.TOO_MANY_FILES),
            Map.entry("no file descriptors", ErrorCode.TOO_MANY_FILES),
            Map.entry("network is down", ErrorCode.NETWORK_DOWN),
            Map.entry("network is unreachable", ErrorCode.NETWORK_UNREACHABLE),
            Map.entry("network unreachable", ErrorCode.NETWORK_UNREACHABLE),
            Map.entry("host is down", ErrorCode.HOST_UNREACHABLE),
            Map.entry("no such device", ErrorCode.NO_DEVICE),
            Map.entry("not configured", ErrorCode.NO_DEVICE),
            Map.entry("timed out", ErrorCode.TIMED_OUT),
            Map.entry("reset", ErrorCode.CONNECTION_RESET),
            Map.entry("abort", ErrorCode.CONNECTION_RESET),
            Map.entry("forcibly closed", ErrorCode.CONNECTION_RESET),
            Map.entry("broken pipe", ErrorCode.SHUT_DOWN),
            Map.entry("not connected", ErrorCode.NOT_CONNECTED),
            Map.entry("message too l", ErrorCode.MESSAGE_TOO_LONG),
            Map.entry("message is larger", ErrorCode.MESSAGE_TOO_LONG),
            Map.entry("invalid argument", ErrorCode.INVALID),
            Map.entry("port 0", ErrorCode.INVALID),
            Map.entry("protocol not available", ErrorCode.UNSUPPORTED),
            Map.entry("not supported", ErrorCode.UNSUPPORTED));

    private NioErrors() {}

    interface Call<R> {
        R run() throws IOException;
    }

    static <R> R call(String action, Call<R> call) throws NetException {
        try {
            return call.run();
        } catch (IOException | IllegalArgumentException | IllegalStateException | UnsupportedOperationException e) {
            throw failure(action, e);
        }
    }

    static NetException failure(String action, Exception cause) {
        if (cause instanceof NetException known) {
            return known;
        }
        String reason =
                Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
        return new NetException(code(cause, reason), "Cannot " + action + ": " + reason, cause);
    }

    static NetException unsupported(Object what) {
        return new NetException(ErrorCode.UNSUPPORTED, what + " is not supported by the nio back end");
    }

    private static ErrorCode code(Exception cause, String reason) {
        String text = reason.toLowerCase(Locale.ROOT);
        for (Map.Entry<String, ErrorCode> phrase : PHRASES) {
            if (text.contains(phrase.getKey())) {
                return phrase.getValue();
            }
        }
        if (cause instanceof ConnectException || cause instanceof PortUnreachableException) {
            return ErrorCode.CONNECTION_REFUSED;
        } else if (cause instanceof BindException) {
            return ErrorCode.ADDRESS_IN_USE;
        } else if (cause instanceof NoRouteToHostException) {
            return ErrorCode.HOST_UNREACHABLE;
        } else if (cause instanceof ClosedChannelException) {
            // The handle knows of a real close, so this is a channel whose output has been shut down.
            return ErrorCode.SHUT_DOWN;
        } else if (cause instanceof NotYetConnectedException) {
            return ErrorCode.NOT_CONNECTED;
        } else if (cause instanceof AlreadyConnectedException) {
            return ErrorCode.ALREADY_CONNECTED;
        } else if (cause instanceof UnsupportedAddressTypeException) {
            return ErrorCode.WRONG_FAMILY;
        } else if (cause instanceof UnsupportedOperationException) {
            return ErrorCode.UNSUPPORTED;
        }
        return cause instanceof IOException ? ErrorCode.SYSTEM : ErrorCode.INVALID;
    }

    static void closeQuietly(Closeable resource) {
        try {
            resource.close();
        } catch (IOException e) {
            System.getLogger(NioErrors.class.getName()).log(System.Logger.Level.DEBUG, "Closing failed", e);
        }
    }
}
