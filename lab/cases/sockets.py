"""The socket tests that need a network."""

import os
import re

from harness.build import ISOLATED_TESTS, ROOT
from harness.catalog import ONCE, case
from harness.checks import check


@case(backends=ONCE, ips=ONCE, limit_s=300)
def platform_tests(lab):
    """The platform's *IsolatedTest classes, which cover both back ends and versions of IP."""
    host = lab.host("alone", "")
    host.ip(
        "link add lab0 type veth peer name lab1",
        "address add 10.77.0.1/24 broadcast + dev lab0",
        "address add fd77::1/64 dev lab0 nodad",
        "link set lab0 up",
        "link set lab1 up")
    host.await_addresses()
    # Java's counter files are named by process id, which is not unique across namespaces.
    environment = {**os.environ, "SACN4J_ISOLATED": "1", "JAVA_TOOL_OPTIONS": "-XX:-UsePerfData"}
    output = host.run("mvn", "-o", *ISOLATED_TESTS, "-pl", "platform", "surefire:test", cwd=ROOT, env=environment)
    total, skipped = map(int, re.findall(r"Tests run: (\d+), Failures: 0, Errors: 0, Skipped: (\d+)", output)[-1])
    check(total > skipped, "no test ran")
    return f"{total - skipped} tests, and {skipped} skipped"
