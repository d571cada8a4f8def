package io.sacn4j.tools.look;

import java.io.IOException;

/** A look file is wrong or ambiguous. The message gives the line, the cause and the fix, and is safe to print. */
public final class LookFormatException extends IOException {
    private static final long serialVersionUID = 1;

    private final long line;

    LookFormatException(String cause) {
        super(cause);
        this.line = 0;
    }

    LookFormatException(long line, String cause) {
        super("line " + line + ": " + cause);
        this.line = line;
    }

    /** The line on which the faulty row begins, counted from 1, or 0 if the fault is the whole file's. */
    public long line() {
        return line;
    }
}
