"""Hostile traffic."""

import random
import time

from harness import wire
from harness.catalog import case
from harness.checks import check, expect, expect_flat, wait_for

PACKETS = 160_000
PACKETS_A_SECOND = 25_000
BURST = 100


@case(limit_s=600)
def flood(lab):
    """With a 128 MB heap, random CIDs and junk leave an established source's output intact and memory flat."""
    receiver = lab.probe(lab.host("stage"))
    stage = receiver.listen(1, watch="desk")
    others = receiver.listen("2-20")
    receiver.ask("detect")
    lab.probe(lab.host("desk")).send(1, name="desk")
    stage.await_packets(80)
    attack = Flood(lab.host("flood"), receiver.host)

    # What the engine makes at first use is made before the first reading: buffers, and an entry for each sync address.
    attack.send(wire.sync(b"sixteen byte cid", address) for address in range(1, 64000))
    attack.send(attack.packet(kinds=7) for _ in range(40_000))
    before, frames = at_rest(receiver, stage, others), stage.status().frames
    read = receiver.ask("engine").received
    attack.send(attack.packet(kinds=8) for _ in range(PACKETS))
    busy, read = receiver.ask("resources"), receiver.ask("engine").received - read
    status = stage.status()
    expect(status, wrong=0, found=1, lost=0)
    check(status.frames - frames > 40, f"only {status.frames - frames} frames were shown during the flood")
    check(read > PACKETS / 2, f"the engine met only {read} of {PACKETS} packets")
    # Sync groups come and go, up to 1,024 for each receiver, 20 to a socket.
    expect_flat(before, busy, heap_kb=32 << 10, descriptors=104, threads=0)
    figures = expect_flat(before, at_rest(receiver, stage, others), heap_kb=2048, direct_kb=4096, descriptors=0)
    expect(stage.status(), wrong=0, lost=0)
    return f"heap_kb {busy.heap_kb} in the flood; before and after it {figures}"


def at_rest(receiver, stage, others):
    """Returns the resources once the flood's sources have timed out."""
    others.wait("the sources to time out", lambda status: status.sources == 0)
    wait_for("the lists to expire", lambda: set(vars(receiver.ask("discovered"))), lambda names: names <= {"desk"})
    stage.await_packets(88)
    return receiver.ask("resources")


class Flood:
    def __init__(self, host, victim):
        self.socket = host.socket()
        self.target = (victim.address(), wire.PORT)
        self.random = random.Random(5568)

    def send(self, packets):
        due = time.monotonic()
        for count, packet in enumerate(packets):
            self.socket.sendto(packet, self.target)
            if count % BURST == 0:
                time.sleep(max(0.0, due - time.monotonic()))
                due = time.monotonic() + BURST / PACKETS_A_SECOND

    def packet(self, kinds):
        """Returns one of the first `kinds` kinds of packet. The eighth is a discovery page."""
        draw = self.random
        cid, slots, name = draw.randbytes(16), draw.randbytes(draw.randint(0, 512)), draw.randbytes(32).hex().encode()
        universe = draw.choice((1, 1, draw.randint(2, 20), draw.randint(1, 63999)))
        address, sequence, kind = draw.randint(1, 63999), draw.getrandbits(8), draw.randrange(kinds)
        if kind < 3:
            return wire.data(cid, universe, slots, sequence, 200, 0, address if kind == 0 else 0, name)
        if kind == 3:
            return wire.data(cid, universe, b"\xc8" * 512, sequence, 200, 0xDD, 0, name)
        if kind == 4:
            return wire.sync(cid, address, sequence)
        if kind == 7:
            first, last_page = draw.randint(1, 63000), draw.choice((0, 1, 255))
            return wire.discovery(cid, range(first, first + 512), draw.randint(0, last_page), last_page, name)
        if kind == 6:
            broken = bytearray(wire.data(cid, universe, slots, sequence, 200))
            broken[draw.randrange(126)] = draw.getrandbits(8)
            return broken[:draw.randint(0, 700)]
        return slots
