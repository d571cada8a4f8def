"""Hostile traffic."""

import random
import time

from harness import wire
from harness.catalog import case
from harness.checks import check, expect, expect_flat, wait_for

BURST = 500
ROUND_S = 4
"""Longer than a source's timeout, so that the receiver's tables fill and turn over in each round."""


@case(limit_s=400)
def flood(lab):
    """With a 128 MB heap, random CIDs and junk leave an established source's output intact and memory flat."""
    receiver = lab.probe(lab.host("stage"))
    stage = receiver.listen(1, watch="desk")
    receiver.listen("2-20")
    receiver.ask("detect")
    lab.probe(lab.host("desk")).send(1, name="desk")
    stage.await_packets(80)
    attack = Flood(lab.host("flood"), receiver)

    attack.run(80_000)
    before, frames = receiver.ask("resources"), stage.status().frames
    attack.run(160_000)
    after, status = receiver.ask("resources"), stage.status()
    expect(status, wrong=0, found=1, lost=0)
    check(status.frames - frames > 40, f"only {status.frames - frames} frames were shown during the flood")
    # The heap allowance is 26 bytes a packet. Sync groups come and go, up to 1,024 on 52 sockets.
    figures = expect_flat(before, after, heap_kb=4096, direct_kb=4096, descriptors=52, threads=0)
    return f"{attack.sent} packets; {figures}"


class Flood:
    def __init__(self, host, victim):
        self.socket = host.socket()
        self.victim = victim
        self.target = (victim.host.address(), wire.PORT)
        self.random = random.Random(5568)
        self.sent = 0

    def run(self, count):
        """Stays a few bursts ahead of the victim, so that the engine meets every packet and the kernel drops none."""
        pause_s = ROUND_S * BURST / 80_000
        for _ in range(count // BURST):
            due = time.monotonic() + pause_s
            for _ in range(BURST):
                self.socket.sendto(self.packet(), self.target)
            self.sent += BURST
            wait_for("the engine to read", lambda: self.victim.ask("engine").received >= self.sent - 4 * BURST)
            time.sleep(max(0.0, due - time.monotonic()))

    def packet(self):
        draw = self.random
        cid, slots, name = draw.randbytes(16), draw.randbytes(draw.randint(0, 512)), draw.randbytes(64)
        universe = draw.choice((1, 1, draw.randint(2, 20), draw.randint(1, 63999)))
        address, sequence, kind = draw.randint(1, 63999), draw.getrandbits(8), draw.randrange(8)
        if kind < 3:
            return wire.data(cid, universe, slots, sequence, 200, 0, address if kind == 0 else 0, name)
        if kind == 3:
            return wire.data(cid, universe, b"\xc8" * 512, sequence, 200, 0xDD, 0, name)
        if kind == 4:
            return wire.sync(cid, address, sequence)
        if kind == 5:
            first, last_page = draw.randint(1, 63000), draw.choice((0, 1, 255))
            return wire.discovery(cid, range(first, first + 512), draw.randint(0, last_page), last_page, name)
        if kind == 6:
            broken = bytearray(wire.data(cid, universe, slots, sequence, 200))
            broken[draw.randrange(126)] = draw.getrandbits(8)
            return broken[:draw.randint(0, 700)]
        return slots
