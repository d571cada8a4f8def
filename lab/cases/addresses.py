"""Which address packets come from, and senders whose address is in the wrong subnet."""

import json

from harness import wire
from harness.catalog import BOTH_PROTOCOLS, case
from harness.checks import check, expect, wait_for
from harness.tap import Tap


@case()
def named_source(lab):
    """On an interface with three subnets, packets come from the address that was named, even after it changes."""
    desk, stage = lab.host("desk"), lab.host("stage")
    second, third = (add_address(desk, "a", subnet) for subnet in (102, 103))
    tap = Tap(desk)
    engine = lab.probe(desk, interfaces=second)
    engine.send(1, sync=11)
    engine.send(2, interfaces="a")
    engine.send(3, interfaces=third)
    engine.send(4, to=stage.address())
    engine.send(6, interfaces=with_prefix(third))
    lab.probe(desk).send(5, interfaces="a")
    own = {desk.address()} if lab.ip == "4" else {desk.address(), second, third}
    for universe, wanted in ((1, {second}), (2, {second}), (3, {third}), (4, {second}), (5, own), (6, {third})):
        seen = await_sources(tap, universe)
        check(seen <= wanted, f"universe {universe} came from {seen}, not {wanted}")
    check({each.source for each in tap.await_packets("sync")} == {second}, "sync came from another address")

    desk.ip(f"address delete {with_prefix(second)} dev a")
    for universe in (1, 4):
        wait_for("another address", lambda: sources(tap, universe), lambda seen: seen - {second})
    add_address(desk, "a", 102)
    wait_for("the named address", lambda: data(tap, 1)[-1].source, lambda source: source == second)


@case(ips=("4",), protocols=BOTH_PROTOCOLS)
def unicast_source(lab):
    """Unicast to two hosts comes from the named second address of their subnet, from the first while that is gone, and so on."""
    desk, hosts = lab.host("desk"), [lab.host("left"), lab.host("right")]
    second = add_address(desk, "a", 1)
    tap = Tap(desk, preamble=lab.protocol.preamble)
    lab.probe(desk, interfaces=second).send(1, to=[host.address() for host in hosts])

    def await_source(wanted):
        wait_for(
            f"packets from {wanted} to both", lambda: {(each.source, each.destination) for each in tap.packets()[-8:]},
            lambda seen: seen == {(wanted, host.address()) for host in hosts})

    await_source(second)
    check({each.source for each in tap.packets()} == {second}, "some came from another address")
    desk.ip(f"address delete {with_prefix(second)} dev a")
    await_source(desk.address())
    add_address(desk, "a", 1)
    await_source(second)


@case()
def link_local_source(lab):
    """An interface with only a link-local address sends from it, and not from another interface's."""
    desk = lab.host("desk", "ab")
    desk.remove_addresses("a")
    if lab.ip == "4":
        own = "169.254.7.7"
        desk.ip(f"address add {own}/16 scope link dev a")
    else:
        own = json.loads(desk.run("ip", "-json", "-6", "address", "show", "dev", "a"))[0]["addr_info"][0]["local"]
    tap = Tap(desk)
    sender = lab.probe(desk)
    for universe, settings in ((1, {}), (2, {"interfaces": "a"}), (3, {"interfaces": own})):
        sender.send(universe, **settings)
        seen = await_sources(tap, universe)
        check(seen == {own}, f"with {settings} packets came from {seen}, not {own}")


@case(needs=("sacn",))
def wrong_subnet(lab):
    """Multicast from another interface's subnet is received, and the doctor names it, but no routed or link-local sender."""
    desk, host = lab.host("desk"), lab.host("stage", "ab")
    no_reverse_path_filter(host)
    wrong, routed = add_address(desk, "a", 2), add_address(desk, "a", 99)
    link_local = "169.254.7.7" if lab.ip == "4" else "fe80::77"
    desk.ip(f"address add {link_local}/{16 if lab.ip == '4' else '64 nodad'} dev a")
    receiver = lab.probe(host)
    stage, elsewhere = receiver.listen("1-3", interfaces="a"), receiver.listen(4, interfaces="b")
    sender = lab.probe(desk)
    for universe, address in ((1, wrong), (2, routed), (3, link_local)):
        sender.send(universe, interfaces=address, look=5)
    sender.send(4, interfaces=wrong)
    expect(stage.await_look(5, 3), found=3, wrong=0)
    expect(elsewhere.status(), packets=0)

    doctor = lab.command(host, "doctor", "--json", "-u", "1-3", "--interface", "a", "--duration", "4s")
    found = {(each["code"], each["severity"]): each["message"] for each in doctor.finish() if "subnet" in each["code"]}
    check(wrong in found.pop(("wrong-subnet", "warning"), ""), f"the doctor did not name {wrong}: {found}")
    check(all(key[1] == "info" and routed in text for key, text in found.items()), f"a false alarm: {found}")


@case(ips=("4",), needs=("sacn",))
def reverse_path_filter(lab):
    """When rp_filter drops a desk's multicast, no-traffic says so, and otherwise does not."""
    desk, strict, lenient = lab.host("desk"), lab.host("strict", "ab"), lab.host("lenient")
    no_reverse_path_filter(lenient)
    strict.sysctl("net.ipv4.conf.a.rp_filter", 1)
    tap = Tap(desk)
    lab.probe(desk, interfaces=add_address(desk, "a", 2)).send(1)
    tap.await_packets("data")
    doctors = [
        lab.command(host, "doctor", "--json", "-u", universe, "--duration", "1s")
        for host, universe in ((strict, "1"), (lenient, "2"))]
    filtered, silent = (
        next(each["advice"] for each in doctor.finish() if each["code"] == "no-traffic") for doctor in doctors)
    check("net.ipv4.conf.a.rp_filter=0" in filtered and "it has dropped" in filtered, filtered)
    check("rp_filter" not in silent and "ufw allow 5568/udp" in silent, silent)


def add_address(host, network, subnet):
    address = f"10.77.{subnet}.50" if host.ip_version == "4" else f"fd77:{subnet}::50"
    host.ip(f"address add {with_prefix(address)} dev {network}" + (" nodad" if host.ip_version == "6" else ""))
    return address


def with_prefix(address):
    return address + ("/64" if ":" in address else "/24")


def no_reverse_path_filter(host):
    """A new namespace inherits the machine's setting."""
    for name in ("all", "a"):
        host.sysctl(f"net.ipv4.conf.{name}.rp_filter", 0)


def data(tap, universe):
    return [each for each in tap.packets("data") if wire.universe(each.payload) == universe]


def sources(tap, universe):
    return {each.source for each in data(tap, universe)}


def await_sources(tap, universe):
    wait_for(f"packets of universe {universe}", lambda: len(data(tap, universe)), lambda count: count >= 5)
    return sources(tap, universe)
