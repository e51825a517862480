"""What is made of a run.

``record`` keeps it and seeks to any step, and ``narration`` puts that step into words. ``results``
is its plain data, ``why`` its reasons, and ``practice`` asks about it and marks working.
"""
