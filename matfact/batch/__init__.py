"""Many problems at once, each in a process that can be timed out or crash without harm to the rest."""
