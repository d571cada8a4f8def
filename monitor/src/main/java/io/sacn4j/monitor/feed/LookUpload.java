package io.sacn4j.monitor.feed;

import io.sacn4j.tools.look.Look;
import io.sacn4j.tools.look.LookCsv;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;

/** A look file on its way from one page, in pieces that each fit a message. Thread-safe. */
final class LookUpload {
    /** Holds every slot of 1,200 universes. */
    static final int MAX_BYTES = 8 << 20;

    static final int MAX_UNIVERSES = 4096;

    private ByteArrayOutputStream received = new ByteArrayOutputStream();

    /** Adds a piece, and reads the file once it is whole. A refusal forgets the pieces so far. */
    synchronized Optional<Look> add(String name, long size, int offset, byte[] piece) {
        ByteArrayOutputStream file = offset == 0 ? new ByteArrayOutputStream() : received;
        received = new ByteArrayOutputStream();
        if (size > MAX_BYTES) {
            throw refusal(name, size + " bytes are over the page's limit of " + (MAX_BYTES >> 20) + " MiB");
        }
        if (offset != file.size() || offset + piece.length > size) {
            throw refusal(name, "a part of it did not arrive; load it again");
        }
        file.writeBytes(piece);
        if (file.size() < size) {
            received = file;
            return Optional.empty();
        }
        Look look;
        try {
            look = LookCsv.read(new ByteArrayInputStream(file.toByteArray()));
        } catch (IOException wrong) {
            throw refusal(name, String.valueOf(wrong.getMessage()));
        }
        if (look.universes().size() > MAX_UNIVERSES) {
            throw refusal(name, look.universes().size() + " universes are over the page's limit of " + MAX_UNIVERSES);
        }
        return Optional.of(look);
    }

    private static IllegalArgumentException refusal(String name, String cause) {
        return new IllegalArgumentException(name + " was not loaded: " + cause);
    }
}
