"""Links that fail and return, with no call from the user, under both protocols."""

import time
from contextlib import contextmanager

from harness import faults
from harness.catalog import BOTH_PROTOCOLS, case
from harness.checks import RESUME_S, check, expect, wait_for

STATIC = "1-30"
"""More groups than one socket may hold."""


@case(protocols=BOTH_PROTOCOLS)
def link_down(lab):
    """An interface is taken down and up, at the sender and then at the receiver."""
    return survive(lab, faults.down)


@case(protocols=BOTH_PROTOCOLS)
def carrier_loss(lab):
    """A cable is pulled and put back."""
    return survive(lab, faults.no_carrier)


@case(protocols=BOTH_PROTOCOLS)
def address_change(lab):
    """An interface gets another address."""
    return survive(lab, faults.renumbered)


@case(protocols=BOTH_PROTOCOLS)
def link_recreated(lab):
    """An interface is deleted and made again, with another index."""
    return survive(lab, faults.deleted)


@case(protocols=BOTH_PROTOCOLS)
def link_replaced(lab):
    """An interface is replaced by one with the same index, while the engine is not looking."""
    receiver = lab.probe(lab.host("stage"))
    lab.probe(lab.host("desk")).send(STATIC, look=7)
    stage = receiver.listen(STATIC)
    stage.await_all()

    @contextmanager
    def unseen(host, network):
        with receiver.frozen():
            index = host.index(network)
            host.ip(f"link delete dev {network}")
            host.plug(network, index)
            host.await_addresses()
        yield

    return describe([interrupt(lab, unseen, receiver, stage, "INTERFACE_LOST interface a was replaced", lasts=False)])


@case(protocols=BOTH_PROTOCOLS)
def only_link(lab):
    """A host's one interface is deleted and made again."""
    sender, receiver = lab.probe(lab.host("desk")), lab.probe(lab.host("stage"))
    sender.send(STATIC, look=7)
    return at_each_end(lab, faults.deleted, receiver.listen(STATIC), sender, receiver)


@case(protocols=BOTH_PROTOCOLS)
def unicast_link(lab):
    """The chosen interface of a unicast source is deleted and made again."""
    sender, receiver = lab.probe(lab.host("desk", "ab"), interfaces="a"), lab.probe(lab.host("stage"))
    stage = receiver.listen(STATIC, multicast=False)
    sender.send(STATIC, look=7, to=receiver.host.address())
    stage.await_all()
    return describe([interrupt(lab, faults.deleted, sender, stage, lab.protocol.send_failed)])


def survive(lab, fault):
    sender, receiver = lab.probe(lab.host("desk", "ab")), lab.probe(lab.host("stage", "ab"))
    sender.send(STATIC, look=7)
    sender.send(100)
    other = receiver.listen(100, interfaces="b", address=receiver.host.address("b"))
    other.await_all()
    times = at_each_end(lab, fault, receiver.listen(STATIC, interfaces="a"), sender, receiver)
    status = other.await_packets(10)
    expect(status, found=1, lost=0, missed=0, wrong=0)
    return f"{times}; longest gap on the other interface {status.gap_ms} ms"


def at_each_end(lab, fault, stage, *ends):
    stage.await_all()
    lasts = fault is not faults.renumbered
    times = [interrupt(lab, fault, end, stage, "INTERFACE_LOST interface a ", lasts) for end in ends]
    for end in ends:
        end.expect_errors(beside=lab.protocol.side_errors)
    return describe(times)


def interrupt(lab, fault, end, stage, error, lasts=True):
    """Returns the seconds from the repair until the static look was heard again."""
    with fault(end.host, "a"):
        repaired = time.monotonic()
        wait_for("an error event", end.errors, lambda errors: any(each.startswith(error) for each in errors))
        if lasts:
            stage.wait("the source to time out", lambda status: status.sources == 0)
            repaired = time.monotonic()
        stage.ask("mark")
    # The 3 s start once the kernel lets the address be used, which for IPv6 is up to 2 s after the repair.
    usable = time.monotonic()
    if end.host.ip_version == "6":
        end.host.await_addresses()
        usable = time.monotonic()
    heard = stage.heard_at()
    check(heard - usable <= RESUME_S + lab.protocol.finding_s, f"traffic was back only after {heard - usable:.1f} s")
    expect(stage.await_look(7, 30), wrong=0)
    stage.await_all()
    if error.startswith(lab.protocol.side_errors):
        check(any(each.startswith(error) for each in end.errors()), f"no error begins with {error}: {end.errors()}")
    else:
        end.expect_errors(error, beside=lab.protocol.side_errors)
    end.ask("forget")
    return heard - repaired


def describe(times):
    return "back after " + " and ".join(f"{seconds:.1f} s" for seconds in times)
