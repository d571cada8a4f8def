package io.sacn4j.bench;

/** Does nothing, to show what Java itself takes to start. */
public final class Empty {
    private Empty() {}

    public static void main(String[] args) {}
}
