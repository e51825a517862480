"""An algorithm's own words: ``narrate`` in a module named like the algorithm's."""
