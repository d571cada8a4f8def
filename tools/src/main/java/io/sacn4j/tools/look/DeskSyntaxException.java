package io.sacn4j.tools.look;

/** Text is not valid {@link DeskSyntax}. The message gives the position, the value and the limit, and is safe to print. */
public final class DeskSyntaxException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int position;

    DeskSyntaxException(int position, String cause) {
        super("position " + position + ": " + cause);
        this.position = position;
    }

    /** The character at which the fault begins, counted from 1. It is one past the end if something is missing there. */
    public int position() {
        return position;
    }
}
