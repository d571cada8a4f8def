package io.sacn4j.platform.driver.choice;

import io.sacn4j.platform.driver.BackendDriver;
import io.sacn4j.platform.driver.QuietLoad;
import io.sacn4j.platform.driver.linux.LinuxDriver;
import io.sacn4j.platform.driver.nio.NioDriver;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the driver of a back end. JNA is not touched until somebody asks for the native one. */
public final class BackendDrivers {
    private BackendDrivers() {}

    public static BackendDriver of(Backend backend) throws NetException {
        if (!backend.isAvailable()) {
            throw new NetException(ErrorCode.UNSUPPORTED, "Use the nio back end, because " + whyNotNative());
        }
        return orNio(backend);
    }

    public static BackendDriver orNio(Backend backend) {
        return backend == Backend.NATIVE && backend.isAvailable() ? new LinuxDriver() : new NioDriver();
    }

    /** Returns null if the native back end works here. */
    public static @Nullable String whyNotNative() {
        return Probe.FAILURE;
    }

    /** Logs, once, that the native back end should have loaded here and did not. */
    public static void noteFallback() {
        Fallback.note();
    }

    private static String system() {
        return System.getProperty("os.name") + " " + System.getProperty("os.arch");
    }

    private static boolean hasNativeDriver() {
        return Set.of("Linux amd64", "Linux x86_64", "Linux aarch64").contains(system());
    }

    private static final class Probe {
        static final @Nullable String FAILURE = load();

        private static @Nullable String load() {
            if (!hasNativeDriver()) {
                return "the native back end needs Linux on x86-64 or ARM64, and this is " + system();
            }
            try {
                QuietLoad.run(LinuxDriver::load);
                return null;
            } catch (NoClassDefFoundError e) {
                return "JNA cannot load (" + summary(e) + "); it needs its jar and the module java.logging";
            } catch (Error | RuntimeException e) {
                // JNA throws a plain Error when it finds a native library of another version.
                return "JNA cannot load (" + summary(e)
                        + "); if its folder is read-only or noexec, name another with -Djna.tmpdir=DIR";
            }
        }

        /** Both Java and the system's loader put the library's path in front of the reason. */
        private static String summary(Throwable failure) {
            String text = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
            return text.strip().replaceAll("\\s+", " ").replaceFirst("^(.+: )\\1", "$1");
        }
    }

    private static final class Fallback {
        static {
            if (hasNativeDriver()) {
                System.getLogger("io.sacn4j")
                        .log(System.Logger.Level.WARNING, "using the slower nio back end, because " + whyNotNative());
            }
        }

        /** Loading the class does the work. */
        static void note() {}
    }
}
