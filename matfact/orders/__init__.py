"""All the factorizations of one polynomial: the linear extensions of an order on its atoms (SPEC.md, section 7.7)."""
