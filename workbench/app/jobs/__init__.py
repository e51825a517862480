"""The worker process, and the slow jobs that it runs."""
