"""How a case waits and fails."""

import time

RESUME_S = 3
"""How soon traffic must be back after a link is."""

PATIENCE_S = 45
"""For a condition with no deadline of its own. It is only ever used up by a failure."""


class Failure(Exception):
    pass


class Skip(Exception):
    """The kernel lacks something that the case needs."""


def check(condition, message):
    if not condition:
        raise Failure(message)


def expect(status, **wanted):
    """Checks fields of a probe's reply."""
    differing = {key: value for key, value in wanted.items() if getattr(status, key) != value}
    check(not differing, f"expected {differing} in {vars(status)}")


def wait_for(what, read, accept=bool):
    """Returns the first reading that is accepted."""
    deadline = time.monotonic() + PATIENCE_S
    while not accept(reading := read()):
        check(time.monotonic() < deadline, f"waited {PATIENCE_S} s for {what}; last: {str(reading)[:400]}")
        time.sleep(0.1)
    return reading


def expect_flat(before, after, **allowance):
    """Compares two readings of a probe's resources, and describes them."""
    figures = ", ".join(f"{key} {getattr(before, key)} -> {getattr(after, key)}" for key in allowance)
    grown = [key for key, most in allowance.items() if getattr(after, key) - getattr(before, key) > most]
    check(not grown, f"{' and '.join(grown)} grew: {figures}")
    return figures
