"""Records the sACN, or the datagrams with another preamble, that a host puts on one of its cables."""

import socket
import struct
import threading
from dataclasses import dataclass

from harness import wire
from harness.checks import check, wait_for

ALL_PROTOCOLS = 0x0003
SO_RCVBUFFORCE = 33
SO_TIMESTAMPNS = 35
SOL_PACKET = 263
PACKET_STATISTICS = 6


@dataclass(frozen=True)
class Seen:
    time_s: float
    destination: str
    payload: bytes
    frame: bytes

    @property
    def source(self):
        if self.frame[12:14] == b"\x08\x00":
            return socket.inet_ntop(socket.AF_INET, self.frame[26:30])
        return socket.inet_ntop(socket.AF_INET6, self.frame[22:38])


class Tap:
    def __init__(self, host, network="a", preamble=wire.PREAMBLE):
        self.preamble = preamble
        self.seen = []
        self.socket = socket.socket(socket.AF_PACKET, socket.SOCK_RAW, 0)
        try:
            self.socket.setsockopt(socket.SOL_SOCKET, SO_RCVBUFFORCE, 64 << 20)
        except PermissionError:
            self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 64 << 20)
        self.socket.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMPNS, 1)
        self.socket.bind((host.port(network), ALL_PROTOCOLS))
        threading.Thread(target=self.record, daemon=True).start()

    def packets(self, kind=None):
        dropped = struct.unpack("II", self.socket.getsockopt(SOL_PACKET, PACKET_STATISTICS, 8))[1]
        check(dropped == 0, f"the tap itself dropped {dropped} packets")
        return [seen for seen in self.seen[:] if kind is None or kind == wire.kind(seen.payload)]

    def await_packets(self, kind, count=1):
        wait_for(f"{count} {kind} packets", lambda: len(self.packets(kind)), lambda seen: seen >= count)
        return self.packets(kind)

    def save(self, path):
        """Writes a pcap file, and returns the packets in it."""
        packets = self.packets()
        records = [struct.pack("IIII", int(each.time_s), 0, *[len(each.frame)] * 2) + each.frame for each in packets]
        path.write_bytes(struct.pack("IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 1 << 18, 1) + b"".join(records))
        return packets

    def record(self):
        while True:
            try:
                frame, control, _, sender = self.socket.recvmsg(1 << 17, 64)
            except OSError:  # The port went down.
                continue
            if frame[12:14] == b"\x08\x00" and frame[23] == socket.IPPROTO_UDP:
                destination, udp = socket.inet_ntop(socket.AF_INET, frame[30:34]), frame[34:]
            elif frame[12:14] == b"\x86\xdd" and frame[20] == socket.IPPROTO_UDP:
                destination, udp = socket.inet_ntop(socket.AF_INET6, frame[38:54]), frame[54:]
            else:
                continue
            if sender[2] != socket.PACKET_OUTGOING and udp[8:].startswith(self.preamble):
                seconds, nanoseconds = struct.unpack("qq", control[0][2])
                self.seen.append(Seen(seconds + nanoseconds / 1e9, destination, udp[8:], frame))
