"""Section 5.6: two matrices, and whether they have the same atoms."""

from .classes import leaders
from .differences import difference


def compared(checker, m, other, claim):
    """The verdict's fields, or None after a fault."""
    sides = [side(checker, m, claim.first), side(checker, other, claim.second)]
    one_size = m and other and m.shape == other.shape
    same = one_size and not claim.differences
    checker.note(not same or m == other, "same-matrix")
    checker.note(one_size or not (m and other and claim.differences), "shape")
    for record in claim.differences:
        difference(checker, record, m, other if one_size else None)

    listed = [record for part in (claim.first, claim.second) if part.kind == "Factored" for record in part.factors]
    atoms = [record for record in listed if record.kind == "Atom"]
    led_by = leaders(checker, [atom.pencil for atom in atoms], claim.links, claim.traces)
    if checker.failures:
        return None
    # A class first occurs at its leader. Records are told apart by identity, as two may be equal.
    numbers = {leader: number for number, leader in enumerate(sorted(set(led_by)), 1)}
    class_of = {id(atom): numbers[leader] for atom, leader in zip(atoms, led_by, strict=True)}
    classes = tuple(tuple(class_of[id(f.record)] for f in factors if f.kind == "Atom") for factors in sides)
    undecided = any(record.kind == "Undecided" for record in listed)
    if same:
        same_atoms = True
    elif "NotFull" in (claim.first.kind, claim.second.kind):
        same_atoms = False
    elif undecided:
        same_atoms = None
    else:
        same_atoms = sorted(classes[0]) == sorted(classes[1])
    return {
        "claim": "compared",
        "same_matrix": same,
        "same_atoms": same_atoms,
        "classes": classes,
        "undecided": undecided,
    }


def side(checker, m, claim):
    """The factors of `first` or `second`. A NotFull has none."""
    with checker.attempt():
        if claim.kind == "Factored":
            return checker.factors(m, claim.factors)
        checker.not_full(m, claim)
    return []
