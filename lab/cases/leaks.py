"""What opening and closing leaves behind."""

from harness.catalog import ONCE, case
from harness.checks import expect, expect_flat


@case(ips=ONCE, limit_s=900)
def cycles(lab):
    """10,000 engines, each with a source and a receiver on both versions of IP, leak nothing."""
    probe = lab.probe(lab.host("desk"))
    expect(probe.ask("cycles", count=200), heard=200)
    before = probe.ask("resources")
    expect(probe.ask("cycles", count=10_000), heard=10_000)
    return expect_flat(before, probe.ask("resources"), threads=0, descriptors=0, direct_kb=64, heap_kb=512)
