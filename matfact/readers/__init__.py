"""Input as people and other systems write it, turned into the verifier's strict grammar.

Where two readings are possible, the readers name both and stop. Faults are `BadText` with an offset into the text,
until `documents` gives them a file, a line and a column.
"""
