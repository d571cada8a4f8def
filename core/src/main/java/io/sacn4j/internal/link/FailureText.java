package io.sacn4j.internal.link;

import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;
import java.io.IOException;
import java.util.Objects;

/** Says why a socket call failed and what to do on this system, to follow the caller's words for what failed. */
public final class FailureText {
    private FailureText() {}

    /** Explains any failure but that of a bind. */
    public static String of(IOException failure) {
        return of(system(), failure);
    }

    /** Explains why a UDP port could not be bound. */
    public static String ofBind(IOException failure, int port) {
        return ofBind(system(), failure, port);
    }

    /** Explains why a TCP port is in use, where the system's own words mislead. */
    public static String ofTcpBind(IOException failure, int port) {
        return ofTcpBind(system(), failure, port);
    }

    static String of(String system, IOException failure) {
        String reason = failure instanceof NetException known
                ? known.reason()
                : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        return system.startsWith("Mac") && code(failure) == ErrorCode.HOST_UNREACHABLE && !reason.contains("is down")
                ? reason + "; from macOS 15 this also means that the app that started this program lacks the Local"
                        + " Network permission, which is in System Settings > Privacy & Security > Local Network"
                : reason;
    }

    static String ofBind(String system, IOException failure, int port) {
        ErrorCode code = code(failure);
        // The JDK reports WSAEACCES on a bind as "address in use", so on Windows the two cannot be told apart.
        if (system.startsWith("Windows") && (code == ErrorCode.ADDRESS_IN_USE || code == ErrorCode.PERMISSION_DENIED)) {
            return heldOrReserved("udp", port);
        }
        return switch (code) {
            case ADDRESS_IN_USE ->
                "another program holds the port and does not share it; close that program, unless it runs the lights";
            case ADDRESS_NOT_AVAILABLE -> "this machine has no such address";
            default -> of(system, failure);
        };
    }

    static String ofTcpBind(String system, IOException failure, int port) {
        String reason = of(system, failure);
        return system.startsWith("Windows") && reason.startsWith("Address already in use")
                ? heldOrReserved("tcp", port)
                : reason;
    }

    private static String heldOrReserved(String protocol, int port) {
        return "another program holds the port exclusively (`netstat -ano | findstr :" + port
                + "` gives its process id), or Hyper-V has reserved it (`netsh interface ipv4 show excludedportrange"
                + " protocol=" + protocol + "` lists the ranges); running as administrator does not help";
    }

    private static ErrorCode code(IOException failure) {
        return failure instanceof NetException known ? known.code() : ErrorCode.SYSTEM;
    }

    private static String system() {
        return System.getProperty("os.name", "");
    }
}
