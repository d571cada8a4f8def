package io.sacn4j.platform.driver.linux;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Zeroed direct memory and its address. It is freed when unreachable, so fence it after the call that uses it. */
final class NativeMemory {
    final ByteBuffer bytes;
    final long address;

    NativeMemory(int size) {
        bytes = ByteBuffer.allocateDirect(size).order(ByteOrder.LITTLE_ENDIAN);
        address = addressOf(bytes);
    }

    static long addressOf(ByteBuffer direct) {
        return Pointer.nativeValue(Native.getDirectBufferPointer(direct));
    }

    /** Returns {@link Errno#result}, and keeps this memory alive until the call that gave it has ended. */
    int after(long returned) {
        return after(returned, this);
    }

    /** Also keeps alive the owner of other memory that the call used. */
    int after(long returned, Object other) {
        try {
            return Errno.result(returned);
        } finally {
            Reference.reachabilityFence(this);
            Reference.reachabilityFence(other);
        }
    }
}
