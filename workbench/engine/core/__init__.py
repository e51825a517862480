"""The network in numbers, the state of a run, and the driver that runs a level."""
