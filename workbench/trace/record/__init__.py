"""Records a run, and reads any step of it."""
