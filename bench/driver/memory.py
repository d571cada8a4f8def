"""Allocation in the steady state, and memory for each universe."""
from rig import RECEIVER, figures, java


def footprint(rig, universes, warm_up, seconds, where):
    """Returns the figures of a sender and of the receiver that hears it. The sender starts last and stops last."""
    receiver = rig.receiver(*java("Footprint", "receive", universes, warm_up + 1, seconds, where))
    sender = rig.sender(*java("Footprint", "send", universes, warm_up + 1, seconds + 1, where))
    return figures(sender.finish()), figures(receiver.finish())


def allocation(rig):
    """Bytes allocated by all threads while 4,096 universes flow"""
    print()
    for where in ("multicast", RECEIVER):
        for role, got in zip(("send", "receive"), footprint(rig, 4096, 10, 10, where)):
            print(f"Allocation, {'multicast' if where == 'multicast' else 'unicast'} {role}: "
                  f"{got['allocated']:,} bytes in {got['packets']:,} packets")


def memory(rig):
    """Live heap and direct memory from 400 to 40,000 universes"""
    print("\nLive heap and direct memory above that of an engine with one universe, unicast\n")
    print("| Universes | For each sent | For each received |\n|---|---|---|")
    fixed = [got["held"] for got in footprint(rig, 1, 2, 1, RECEIVER)]
    for universes in (400, 4000, 40_000):
        each = [(got["held"] - base) / (universes - 1) for got, base in zip(footprint(rig, universes, 3, 1, RECEIVER), fixed)]
        print(f"| {universes:,} | {each[0]:,.0f} bytes | {each[1]:,.0f} bytes |")
    print(f"\nAn engine with one universe holds {fixed[0] / 1024:,.0f} KB to send and {fixed[1] / 1024:,.0f} KB to receive")
