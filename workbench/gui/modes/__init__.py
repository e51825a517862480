"""The ways of working on the open puzzle. Each owns its panels, and what a click means."""
