package io.sacn4j.platform.driver.linux;

import com.sun.jna.Pointer;
import io.sacn4j.platform.socket.AddressInfo;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.LookupFlag;
import io.sacn4j.platform.socket.LookupHints;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.SocketType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code getaddrinfo}. */
final class LinuxLookup {
    private static final int ADDRINFO_BYTES = 48;
    private static final int AI_FLAGS = 0;
    private static final int AI_FAMILY = 4;
    private static final int AI_SOCKTYPE = 8;
    private static final int AI_PROTOCOL = 12;
    private static final int AI_ADDRLEN = 16;
    private static final int AI_ADDR = 24;
    private static final int AI_CANONNAME = 32;
    private static final int AI_NEXT = 40;
    private static final int AI_PASSIVE = 0x1;
    private static final int AI_CANONNAME_FLAG = 0x2;
    private static final int AI_NUMERICHOST = 0x4;
    private static final int EAI_NONAME = -2;
    private static final int EAI_AGAIN = -3;
    private static final int EAI_NODATA = -5;
    private static final int EAI_SERVICE = -8;
    private static final int EAI_ADDRFAMILY = -9;
    private static final int EAI_MEMORY = -10;
    private static final int EAI_SYSTEM = -11;

    // One block holds the hints, then the result's address, then the two strings.
    private static final int RESULT = ADDRINFO_BYTES;
    private static final int HOST = RESULT + Long.BYTES;
    private static final int SERVICE = HOST + 256;

    private LinuxLookup() {}

    static List<AddressInfo> lookup(@Nullable String host, @Nullable String service, LookupHints hints)
            throws NetException {
        NativeMemory block = new NativeMemory(SERVICE + 256);
        writeHints(block.bytes, hints);
        int error = Libc.getaddrinfo(
                string(block, HOST, host), string(block, SERVICE, service), block.address, block.address + RESULT);
        int errno = -block.after(error);
        if (error != 0) {
            String action = "look up host " + host + ", service " + service;
            throw error == EAI_SYSTEM
                    ? Errno.failure(errno, action)
                    : new NetException(code(error), "Cannot " + action + ": " + Libc.gai_strerror(error));
        }
        long list = block.bytes.getLong(RESULT);
        try {
            return read(new Pointer(list));
        } finally {
            Libc.freeaddrinfo(list);
        }
    }

    private static void writeHints(ByteBuffer bytes, LookupHints hints) {
        for (LookupFlag flag : hints.flags()) {
            int bit = switch (flag) {
                case PASSIVE -> AI_PASSIVE;
                case CANONICAL_NAME -> AI_CANONNAME_FLAG;
                case NUMERIC_HOST -> AI_NUMERICHOST;
            };
            bytes.putInt(AI_FLAGS, bytes.getInt(AI_FLAGS) | bit);
        }
        if (hints.family() != null) {
            bytes.putInt(AI_FAMILY, SockAddr.domain(hints.family()));
        }
        if (hints.type() != null) {
            bytes.putInt(AI_SOCKTYPE, hints.type() == SocketType.STREAM ? Libc.SOCK_STREAM : Libc.SOCK_DGRAM);
        }
    }

    private static long string(NativeMemory block, int at, @Nullable String text) {
        if (text == null) {
            return 0;
        }
        block.bytes.put(at, text.getBytes(StandardCharsets.US_ASCII));
        return block.address + at;
    }

    private static List<AddressInfo> read(Pointer first) {
        Optional<String> name =
                Optional.ofNullable(first.getPointer(AI_CANONNAME)).map(text -> text.getString(0));
        List<AddressInfo> results = new ArrayList<>();
        for (Pointer entry = first; entry != null; entry = entry.getPointer(AI_NEXT)) {
            int protocol = entry.getInt(AI_PROTOCOL);
            if (protocol == Libc.IPPROTO_TCP || protocol == Libc.IPPROTO_UDP) {
                byte[] address = entry.getPointer(AI_ADDR).getByteArray(0, entry.getInt(AI_ADDRLEN));
                results.add(new AddressInfo(
                        SockAddr.read(ByteBuffer.wrap(address).order(ByteOrder.LITTLE_ENDIAN), 0),
                        protocol == Libc.IPPROTO_TCP ? SocketType.STREAM : SocketType.DATAGRAM,
                        name));
            }
        }
        return results;
    }

    private static ErrorCode code(int error) {
        return switch (error) {
            case EAI_NONAME, EAI_NODATA, EAI_SERVICE, EAI_ADDRFAMILY -> ErrorCode.NOT_FOUND;
            case EAI_AGAIN -> ErrorCode.TIMED_OUT;
            case EAI_MEMORY -> ErrorCode.NO_MEMORY;
            default -> ErrorCode.SYSTEM;
        };
    }
}
