"""Builds hosts and networks from namespaces, steers programs on them, and runs the cases."""
