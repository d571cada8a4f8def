package io.sacn4j.tools.words;

/** Says how to let a UDP port through this system's firewall. No step turns the firewall off, or touches another rule. */
public final class FirewallAdvice {
    private FirewallAdvice() {}

    /** Returns whole sentences. The protocol, such as {@code Art-Net}, names the rule where one needs a name. */
    public static String allow(String protocol, int port) {
        return allow(System.getProperty("os.name", ""), protocol, port);
    }

    static String allow(String system, String protocol, int port) {
        String goal = "Allow incoming UDP port " + port + " in the firewall";
        if (system.startsWith("Linux")) {
            // Only sACN is multicast, and firewalld would drop the queries that keep its groups alive.
            return goal + ": `sudo ufw allow " + port + "/udp`, or `sudo firewall-cmd --add-port=" + port + "/udp"
                    + (protocol.equals("sACN") ? " --add-protocol=igmp" : "") + "`.";
        } else if (system.startsWith("Windows")) {
            return goal + ", as administrator: `netsh advfirewall firewall add rule name=" + protocol
                    + " dir=in action=allow protocol=UDP localport=" + port + "`.";
        } else if (system.startsWith("Mac")) {
            return goal + ": allow Java under System Settings > Network > Firewall > Options, and this program or its"
                    + " terminal under Privacy & Security > Local Network.";
        }
        return goal + ".";
    }
}
