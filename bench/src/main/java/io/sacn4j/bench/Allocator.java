package io.sacn4j.bench;

/** Allocates as fast as it can, and keeps about 100 MB alive so that the collector has to work in both generations. */
final class Allocator implements Runnable {
    private static final int KEEP_ONE_IN = 64;

    private final byte[][] kept = new byte[1 << 19][];
    private final byte[][] recent = new byte[1 << 10][];

    static void start() {
        Thread thread = new Thread(new Allocator(), "allocator");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void run() {
        for (long i = 0; ; i++) {
            byte[] block = new byte[64 + (int) (i % 251)];
            if (i % KEEP_ONE_IN == 0) {
                kept[(int) (i / KEEP_ONE_IN % kept.length)] = block;
            } else {
                recent[(int) (i % recent.length)] = block;
            }
        }
    }
}
