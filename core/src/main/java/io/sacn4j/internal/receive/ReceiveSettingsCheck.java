package io.sacn4j.internal.receive;

import io.sacn4j.IpVersions;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.SacnException.Code;
import io.sacn4j.SacnSettings;
import io.sacn4j.internal.link.BufferAdvice;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.protocol.E131;
import java.net.InetAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Warns of receiving settings that do nothing, or not what was meant. An engine gives each warning once. Thread-safe. */
final class ReceiveSettingsCheck {
    private final EngineServices services;
    private final Set<String> given = ConcurrentHashMap.newKeySet();

    ReceiveSettingsCheck(EngineServices services) {
        this.services = services;
    }

    /**
     * Checks the engine's settings, once the port is open.
     *
     * @param wantsMulticast whether the receiver or detector that opened it was left to join groups
     */
    void checkPort(boolean wantsMulticast) {
        SacnSettings settings = services.settings();
        InetAddress local = settings.bind().getAddress();
        if (wantsMulticast && !settings.unicastOnly()) {
            if (!local.isAnyLocalAddress() && !local.isLoopbackAddress()) {
                warn("bind(" + local.getHostAddress() + ") hears only unicast to that address, so no multicast is"
                        + " received; choose a network with interfaces(...), or set unicastOnly(true)");
            } else if (local.isAnyLocalAddress() && settings.bind().getPort() == 0) {
                warn("bind with port 0 takes a free port, but sources multicast to port " + E131.PORT
                        + ", so only unicast is received; bind that port, or set unicastOnly(true)");
            }
        }
        if (!local.isAnyLocalAddress() && Family.of(local) == Family.IPV4 && settings.ipVersions() == IpVersions.IPV6) {
            warn("ipVersions(IPV6) does not apply to receiving, as bind(" + local.getHostAddress()
                    + ") hears only IPv4");
        }
        int asked = settings.receiveBufferBytes();
        int granted = services.network().receiveSocket().bufferBytes().orElse(asked);
        // Most systems grant less than the default, which is enough for most rigs.
        if (granted < asked && asked != SacnSettings.builder().build().receiveBufferBytes()) {
            warn("receiveBufferBytes(" + asked + ") was cut to " + granted + " by the system. "
                    + BufferAdvice.raiseLimit(asked));
        }
    }

    void check(ReceiverSettings settings) {
        int each = settings.maxSourcesPerUniverse();
        int overall = settings.maxSources().orElse(each);
        if (overall < each && each != ReceiverSettings.builder().build().maxSourcesPerUniverse()) {
            warn("maxSourcesPerUniverse(" + each + ") is never reached, as maxSources(" + overall
                    + ") limits all universes together");
        }
    }

    private void warn(String message) {
        if (given.add(message)) {
            services.problems().report(Code.INEFFECTIVE_SETTING, message, null);
        }
    }
}
