package io.sacn4j.cli.route;

import io.sacn4j.cli.common.Context;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jline.utils.Signals;

/**
 * SIGHUP, which asks a service to load its files again. It is also what a terminal sends when it is closed, and a router must not
 * drive the lights on unseen after that. So the signal stops the command if its terminal has gone.
 */
final class HangUp {
    private final Context context;
    private final boolean hadTerminal = hasTerminal();
    private final AtomicBoolean asked = new AtomicBoolean();

    HangUp(Context context) {
        this.context = context;
    }

    /** Takes the signal over for the rest of the process. Windows has none, and {@code nohup} keeps it from arriving. */
    void listen() {
        if (context.hasSystemNetwork()) {
            Signals.register("HUP", () -> {
                if (hadTerminal && !hasTerminal()) {
                    context.stop().request();
                } else {
                    asked.set(true);
                }
            });
        }
    }

    /** Tells whether the signal has come since the last call. */
    boolean take() {
        return asked.getAndSet(false);
    }

    private static boolean hasTerminal() {
        try {
            new FileInputStream("/dev/tty").close();
            return true;
        } catch (IOException none) {
            return false;
        }
    }
}
