package io.sacn4j.platform.coroutine;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.ThreadFactory;

/** Makes the threads that hold the coroutines' stacks: virtual where the runtime has them, always daemons. */
final class CoroutineThreads {
    static final boolean VIRTUAL = Runtime.version().feature() >= 21;

    private static final ThreadFactory FACTORY = VIRTUAL ? virtualFactory() : Thread::new;

    private CoroutineThreads() {}

    static Thread start(String name, Runnable work) {
        Thread thread = FACTORY.newThread(work);
        thread.setName(name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Waits for a thread that has only to exit, keeping the caller's interrupt status. */
    static void awaitExit(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    // By method handle, because the class files target Java 17.
    private static ThreadFactory virtualFactory() {
        try {
            Class<?> builder = Class.forName("java.lang.Thread$Builder$OfVirtual");
            MethodHandles.Lookup lookup = MethodHandles.publicLookup();
            MethodHandle ofVirtual = lookup.findStatic(Thread.class, "ofVirtual", methodType(builder));
            MethodHandle factory = lookup.findVirtual(builder, "factory", methodType(ThreadFactory.class));
            return (ThreadFactory) factory.invoke(ofVirtual.invoke());
        } catch (Throwable e) {
            throw new IllegalStateException("Java " + Runtime.version() + " should have virtual threads", e);
        }
    }
}
