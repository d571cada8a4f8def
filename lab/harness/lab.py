"""What a case is given: a place to make hosts, networks and probes."""

from pathlib import Path

from harness import wire
from harness.command import Command
from harness.host import Host, ip
from harness.probe import Probe

NETWORKS = "abc"


class Lab:
    """The case's own namespace is the switch room: a bridge for each network, and a port for each cable."""

    def __init__(self, backend, ip_version, protocol, folder, minutes):
        self.backend = backend
        self.ip = ip_version
        self.protocol = wire.PROTOCOLS[protocol]
        self.folder = folder
        self.minutes = minutes
        self.hosts = []
        Path("/proc/sys/net/ipv6/conf/default/disable_ipv6").write_text("1")
        ip(*(f"link add name {name} up type bridge mcast_snooping 0" for name in NETWORKS))

    def host(self, name, networks="a"):
        """Makes a host with an interface on each network, named after it."""
        host = Host(name, len(self.hosts) + 1, self.ip or "4", self.folder)
        self.hosts.append(host)
        for network in networks:
            host.plug(network)
        host.await_addresses()
        host.sysctl("net.ipv6.conf.default.accept_dad", 1)
        for network in networks:
            host.sysctl(f"net.ipv6.conf.{network}.accept_dad", 1)
        return host

    def probe(self, host, backend=None, **settings):
        settings.setdefault("ip", "IPV" + self.ip if self.ip else "BOTH")
        return Probe(host, backend or self.backend, protocol=self.protocol.name, **settings)

    def command(self, host, *arguments, **more):
        """Starts `sacn` with the case's back end and version of IP. The case must list "sacn" among its needs."""
        return Command(host, [*arguments, "--backend", self.backend, "--ip", self.ip or "both"], **more)

    def logs(self):
        """Returns the end of what each program wrote to its standard error."""
        texts = {log.stem: log.read_text(errors="replace").strip() for log in sorted(self.folder.glob("*.log"))}
        return "\n".join(f"{name}: {text[-1500:]}" for name, text in texts.items() if text)
