"""The cases that `build` writes, by the section of SPEC.md that they try. None of them uses the producer."""
