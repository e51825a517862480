"""The compiled path. It only solves, counts and runs PC-2, and may decline any network."""
