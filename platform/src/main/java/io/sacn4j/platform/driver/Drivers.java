package io.sacn4j.platform.driver;

import io.sacn4j.platform.driver.linux.LinuxDriver;
import io.sacn4j.platform.driver.nio.NioDriver;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the driver of a back end. JNA is not touched until somebody asks for the native one. */
public final class Drivers {
    private Drivers() {}

    public static Driver of(Backend backend) throws NetException {
        if (!backend.isAvailable()) {
            throw new NetException(ErrorCode.UNSUPPORTED, "Use the nio back end: " + whyNotNative());
        }
        return orNio(backend);
    }

    public static Driver orNio(Backend backend) {
        return backend == Backend.NATIVE && backend.isAvailable() ? new LinuxDriver() : new NioDriver();
    }

    /** Returns null if the native back end works here. */
    public static @Nullable String whyNotNative() {
        return Probe.FAILURE;
    }

    private static final class Probe {
        static final @Nullable String FAILURE = load();

        private static @Nullable String load() {
            String system = System.getProperty("os.name") + " " + System.getProperty("os.arch");
            if (!Set.of("Linux amd64", "Linux x86_64", "Linux aarch64").contains(system)) {
                return "the native back end needs Linux on x86-64 or ARM64, and this is " + system;
            }
            try {
                LinuxDriver.load();
                return null;
            } catch (Error | RuntimeException e) {
                // JNA throws a plain Error when it finds a native library of another version.
                return "JNA cannot load (" + e + "); if the temporary folder is noexec, point -Djna.tmpdir elsewhere";
            }
        }
    }
}
