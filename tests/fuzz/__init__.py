"""Fuzzing of everything that reads outside input. `make fuzz` runs it under atheris, and pytest a quick sample."""
