"""From sub-pencils to factors: each atom with the units that tie it to its core."""
