"""E1.31 packets, and a little of Art-Net's, written and read without the library under test."""

import struct
from dataclasses import dataclass
from typing import Callable

PORT = 5568
DISCOVERY_UNIVERSE = 64214
PREAMBLE = b"\x00\x10\x00\x00ASC-E1.17\x00\x00\x00"


def group(universe, ip_version):
    return f"239.255.{universe >> 8}.{universe & 255}" if ip_version == "4" else f"ff18::8300:{universe:x}"


def pattern(universe, look):
    """Returns the levels of the probe's Pattern."""
    return bytes((look + slot * (2 * universe + 1)) & 255 for slot in range(512))


def data(cid, universe, slots, sequence=0, priority=100, start_code=0, sync=0, name=b"script"):
    properties = layer(struct.pack(">BBHHHB", 2, 0xA1, 0, 1, len(slots) + 1, start_code) + slots)
    return root(4, cid, struct.pack(">I64sBHBBH", 2, name, priority, sync, sequence & 255, 0, universe) + properties)


def sync(cid, address, sequence=0):
    return root(8, cid, struct.pack(">IBHH", 1, sequence & 255, address, 0))


def discovery(cid, universes, page, last_page, name=b"script"):
    listing = layer(struct.pack(f">IBB{len(universes)}H", 1, page, last_page, *universes))
    return root(8, cid, struct.pack(">I64sI", 2, name, 0) + listing)


def root(vector, cid, framing):
    return PREAMBLE + layer(struct.pack(">I16s", vector, cid) + layer(framing))


def layer(body):
    return struct.pack(">H", 0x7000 | len(body) + 2) + body


def kind(packet):
    return {(4, 2): "data", (8, 1): "sync", (8, 2): "discovery"}.get((packet[21], packet[43]), "other")


def universe(packet):
    return int.from_bytes(packet[113:115], "big")


def sequence(packet):
    return packet[111]


def is_terminated(packet):
    return packet[112] & 0x40 != 0


def sync_address(packet):
    return int.from_bytes(packet[45:47], "big")


@dataclass(frozen=True)
class Protocol:
    """What a case that is written for both protocols needs to know of each."""

    name: str
    port: int
    preamble: bytes
    first_slot: int
    universe: Callable
    """Reads the universe or the port address of a packet of levels."""
    send_failed: str
    """How an error about one destination begins."""
    finding_s: float
    """How much longer a receiver can take to be served, where it must first answer a poll."""
    side_errors: tuple
    """What a sender may also report when a link fails. By unicast it learns that its receivers are gone."""


PROTOCOLS = {each.name: each for each in (
    Protocol("sacn", PORT, PREAMBLE, 126, universe, "SEND_FAILED cannot send to ", 0, ()),
    Protocol(
        "artnet", 6454, b"Art-Net\0\x00\x50", 18, lambda packet: int.from_bytes(packet[14:16], "little"),
        "SEND_FAILED cannot send Art-Net to ", 3, ("SEND_FAILED cannot send Art-Net to ",)))}
