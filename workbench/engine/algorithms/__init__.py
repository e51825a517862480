"""The ways of finding solutions once a level has run."""
