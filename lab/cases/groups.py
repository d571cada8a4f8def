"""Many groups, and the limits on them."""

import re
import time

from harness import faults
from harness.catalog import case
from harness.checks import Skip, check, expect, wait_for
from harness.probe import refusal


@case()
def many_groups(lab):
    """600 and then 4,096 groups are heard on default limits, and joined again when their interface is replaced."""
    sender, receiver = lab.probe(lab.host("desk")), lab.probe(lab.host("stage"), open_files=1024)
    idle = receiver.ask("resources").descriptors
    receiver.host.sysctl("net.ipv4.igmp_max_memberships", 20)
    for count in (600, 4096):
        stage = receiver.listen(f"1-{count}")
        source = sender.send(f"1-{count}", look=3, rate=2)
        expect(stage.await_look(3, count), wrong=0, sources=count)
        check(joined(receiver.host) == count, f"{joined(receiver.host)} groups are joined, not {count}")
        if count == 600:
            stage.ask("leave")
            source.ask("stop")
            check(joined(receiver.host) == 0, "groups stayed joined after the receiver closed")
    sockets = receiver.ask("resources").descriptors - idle
    receiver.expect_errors()
    with faults.deleted(receiver.host, "a"):
        wait_for("an error event", receiver.errors)
    start = time.monotonic()
    wait_for("the groups", lambda: joined(receiver.host), lambda groups: groups == 4096)
    seconds = time.monotonic() - start
    source.ask("show", look=4)
    expect(stage.await_look(4, 4096), wrong=0)
    return f"4,096 groups take {sockets} descriptors, and are joined again in {seconds:.1f} s"


@case()
def membership_limit(lab):
    """A join that the kernel refuses names the universe and the setting, and a later one is tried again."""
    key, usual = ("net.ipv4.igmp_max_memberships", 20) if lab.ip == "4" else ("net.core.optmem_max", 131072)
    host = lab.host("stage")
    receiver = lab.probe(host)
    try:
        host.sysctl(key, 0)
    except OSError as shared:
        raise Skip(f"this kernel has no {key} for each namespace") from shared
    text = refusal(lambda: receiver.listen("77-80"))
    check(text.startswith("JOIN_FAILED") and "universe 77 " in text and key in text, text)

    host.sysctl(key, usual)
    stage = receiver.listen("77-80")
    host.sysctl(key, 0)
    with faults.deleted(host, "a"):
        wait_for("an error event", receiver.errors)
    wait_for("a failed join", receiver.errors, lambda errors: any("JOIN_FAILED a " in each for each in errors))
    lab.probe(lab.host("desk")).send("77-80", look=2)
    host.sysctl(key, usual)
    stage.await_look(2, 4)
    on_a = [each for each in receiver.errors() if each.startswith("JOIN_FAILED a ")]
    check(len(on_a) == 1 and "universe 77 " in on_a[0] and key in on_a[0], f"reported {on_a}")


@case(ips=("4",))
def descriptor_limit(lab):
    """Running out of descriptors names the universe and ulimit -n, and leaves the engine as it was."""
    receiver = lab.probe(lab.host("stage"), open_files=100)
    stage = receiver.listen(5000)
    before = receiver.ask("resources").descriptors
    text = refusal(lambda: receiver.listen("1-4096"))
    check(text.startswith("JOIN_FAILED") and re.search(r"universe \d{3,4} ", text) and "ulimit -n" in text, text)
    wait_for("the descriptors", lambda: receiver.ask("resources").descriptors, lambda count: count <= before)
    lab.probe(lab.host("desk")).send(5000, look=2)
    stage.await_look(2, 1)
    receiver.expect_errors()


def joined(host):
    table = "/proc/net/igmp" if host.ip_version == "4" else "/proc/net/igmp6"
    text = host.run("cat", table)
    if host.ip_version == "4":
        text = text.partition("\ta ")[2]
    return len(re.findall(r"\b[0-9A-F]{4}FFEF\b|\bff18[0-9a-f]{28}\b", text))
