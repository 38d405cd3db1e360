"""What must be trusted: it turns a claim into obligations, and checks each with plain arithmetic.

A function whose docstring starts with a number is that check, or that construction, of SPEC.md. Nothing here counts
work or memory, and nothing that a hint says is believed. Each module uses only those after it in this list:

    proof                       from a certificate to its obligations, and the check of them all
    claims/                     one file for each kind of claim
    obligations                 the kinds of obligation
    norton, quaternions         a pencil is simple
    traces                      two such are not associated
    algebra, irreducible        a pencil's algebra at a point; a polynomial over Q is irreducible
    randomized, exact, values   a circuit is zero, in two ways; its value at a point, and its coefficients
    matrices, formulas          a certificate's matrices as circuits
    evaluation, circuits        matrices of polynomials, as layers of wires
    spans, scalars, draws       elimination; packed scalars; randomness
    arithmetic, coordinates     arrays over the field, and over its prime field
"""
