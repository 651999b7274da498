"""The Python behind the playground: its links and its answers."""
