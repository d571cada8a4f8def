"""Other people's implementations."""

import re
from collections import Counter

from cases.commands import repeating
from harness import wire
from harness.build import PEERS
from harness.catalog import case
from harness.checks import check, wait_for
from harness.host import run
from harness.tap import Tap

THEIRS = ",".join(str((255 - 3 * slot) % 256) for slot in range(512))
OLA_PLUGINS = """artnet dummy e131 espnet ftdidmx gpio karate kinet milinst opendmx openpixelcontrol osc pathport
    renard sandnet shownet spi stageprofi uartdmx usbdmx usbserial"""
"""All but one are turned off, so that olad leaves this machine's DMX hardware alone."""
OURS = ",".join(map(str, wire.pattern(1, 42)))


@case(ips=("4",), needs=("olad",))
def ola(lab):
    """The Open Lighting Architecture hears our levels, and we hear its."""
    host, probe = lab.host("ola"), lab.probe(lab.host("desk"))
    exchange_with_ola(lab, host, probe, "e131", "E1.31", "revision = 0.46")


@case(ips=("4",), needs=("node", "npm"))
def npm_sacn(lab):
    """The npm package sacn hears our levels, and we hear its."""
    host, probe = lab.host("node"), lab.probe(lab.host("desk"))
    stage = probe.listen(2)
    peer = host.start("node", "node", PEERS / "peer.js", host.address(), THEIRS)
    probe.send(1, name="ours", look=42)
    heard = peer.stdout.readline().strip()
    check(heard == f"ours 100 {OURS}", f"the peer heard: {heard[:200]}")
    await_theirs(stage)


@case(needs=("tshark",))
def tshark(lab):
    """tshark decodes our levels, priorities and terminated packets, and finds nothing malformed in them."""
    host = lab.host("desk")
    tap, probe = Tap(host), lab.probe(host)
    # Every frame has 6 slots or more. tshark 4.0 reads past the end of a shorter one, whoever sends it.
    probe.send("3-14", name="ours", look=42, mixed=True, sync=7000, address_priorities=True)
    probe.send(15, name="ours", look=42)
    tap.await_packets("discovery", 2)
    probe.ask("close")
    wait_for("terminated packets", lambda: sum(wire.is_terminated(each.payload) for each in tap.packets("data")) >= 39)
    capture = lab.folder / "ours.pcap"
    packets = tap.save(capture)
    fields = ["_ws.malformed", "_ws.expert.message", "frame.protocols"]
    fields += ["acn.dmx." + name for name in ("source_name", "universe", "seq_number", "priority", "start_code2")]
    output = run(
        "tshark", "-n", "-r", capture, "--enable-heuristic", "acn", "-o", "acn.dmx_enable:TRUE", "-T", "fields",
        *(word for field in fields + ["acn.dmx.count"] for word in ("-e", field)))
    rows = [line.split("\t") for line in output.splitlines()]
    check(len(rows) == len(packets), f"tshark read {len(rows)} of {len(packets)} packets")
    others = Counter()
    for packet, (malformed, complaint, protocols, *decoded) in zip(packets, rows):
        payload = packet.payload
        if wire.kind(payload) == "data":
            wanted = ["ours", wire.universe(payload), wire.sequence(payload), 100, payload[125], len(payload) - 125]
            check(not malformed and not complaint, f"tshark says {complaint} of a packet of {len(payload)} bytes")
            check(decoded == list(map(str, wanted)), f"tshark decoded {decoded}, not {wanted}")
        else:
            verdict = "malformed" if malformed else "decoded" if "acn" in protocols else "plain UDP"
            others[f"{wire.kind(payload)} is {verdict}"] += 1
    return f"{len(rows) - sum(others.values())} data packets; " + ", ".join(sorted(others))


def exchange_with_ola(lab, host, probe, plugin, device_name, setting):
    """Runs olad with one plug-in. Its universe 1 must get the probe's universe 1, and the probe its universe 2."""
    config = lab.folder / "ola"
    config.mkdir()
    config.chmod(0o777)
    settings = dict.fromkeys(OLA_PLUGINS.split(), "enabled = false\n")
    settings[plugin] = f"enabled = true\nip = {host.address()}\n{setting}\n"
    for name, text in settings.items():
        (config / f"ola-{name}.conf").write_text(text)
        (config / f"ola-{name}.conf").chmod(0o666)
    host.start("olad", *unprivileged(), "olad", "-c", config, "--no-http", "--no-register-with-dns-sd")
    devices = wait_for("olad", lambda: host.run("sh", "-c", "ola_dev_info || true"), lambda text: device_name in text)
    device = re.search(r"Device (\d+): " + re.escape(device_name), devices)[1]
    host.run("ola_patch", "-d", device, "-p", "0", "--input", "-u", "1")
    host.run("ola_patch", "-d", device, "-p", "0", "-u", "2")

    recording = config / "heard"
    host.start("recorder", "ola_recorder", "--record", recording, "--universes", "1")
    probe.send(1, look=42)
    wait_for("OLA to record our levels", lambda: recording.exists() and f"1 {OURS}\n" in recording.read_text())
    stage = probe.listen(2)
    # It stays connected, because olad may forget the levels of a client that has gone. Art-Net sends only when it is told.
    client = host.start("client", "ola_streaming_client", "-u", "2")
    with repeating(lambda _: print(THEIRS, file=client.stdin, flush=True), 0.2):
        await_theirs(stage)


def unprivileged():
    """olad does not run as root. In a user namespace the caller is not really root, and only has to say so."""
    with open("/proc/self/uid_map") as mapping:
        really_root = mapping.read().split()[1] == "0"
    if really_root:
        return ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]
    return ["unshare", "--user", "--map-user=65534", "--map-group=65534"]


def await_theirs(stage):
    wait_for("the peer's levels", lambda: stage.ask("levels", universe=2).levels, lambda levels: levels == THEIRS)
