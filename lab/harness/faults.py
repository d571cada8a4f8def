"""What can happen to a link. Each fault lasts for the body of a `with`, and is repaired at its end."""

from contextlib import contextmanager

from harness.host import ip


@contextmanager
def down(host, network):
    host.ip(f"link set dev {network} down")
    yield
    host.bring_up(network)


@contextmanager
def no_carrier(host, network):
    ip(f"link set dev {host.port(network)} down")
    yield
    ip(f"link set dev {host.port(network)} up")


@contextmanager
def deleted(host, network):
    host.ip(f"link delete dev {network}")
    yield
    host.plug(network)


@contextmanager
def renumbered(host, network):
    """Unlike the others, this leaves the link working at once."""
    host.remove_addresses(network)
    host.numbers[network] = (host.numbers.get(network, host.number) + 10) % 250
    host.add_addresses(network)
    yield
