"""Questions on a run, and marking a student's own working."""
