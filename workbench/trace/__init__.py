"""Records a run, seeks to any step of it, and puts that step into words."""
