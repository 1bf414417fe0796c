"""How communities follow a graph that changes: in an index, and with `previous`."""
