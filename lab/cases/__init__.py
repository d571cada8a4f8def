"""The cases, a topic to a file. Each runs in namespaces of its own."""
