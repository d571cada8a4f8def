"""Telling our own Art-Net from that of other senders, where only the system knows which packets come back."""

from cases.commands import repeating
from cases.routing import IDENTIFIER, PORT, art_dmx, art_net_socket, route
from harness.catalog import case
from harness.checks import wait_for
from harness.tap import Tap


@case(ips=("4",), needs=("sacn",))
def artnet_unusual_broadcast(lab):
    """The router does not hear itself by a broadcast address that its subnet mask does not imply."""
    hub, desk = lab.host("hub"), lab.host("desk")
    hub.ip("address add 2.0.0.1/24 broadcast 2.255.255.255 dev a")
    tap = Tap(hub, preamble=IDENTIFIER)
    route(lab, hub, "--map", "artnet:0=artnet:0", "--artnet-to", "2.255.255.255")
    port = art_net_socket(desk)

    def sent():
        return [each.payload[18] for each in tap.packets() if each.source == "2.0.0.1" and each.payload[9] == 0x50]

    # Were its own 200 merged in, the level would never fall.
    for level in (200, 0):
        with repeating(lambda count: port.sendto(art_dmx(0, level), (hub.address(), PORT)), 0.025):
            wait_for(f"level {level}", lambda: sent()[-20:], lambda last: last == [level] * 20)
