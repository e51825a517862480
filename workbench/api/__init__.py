"""One module for each public function, and for each subcommand that has its own answer."""
