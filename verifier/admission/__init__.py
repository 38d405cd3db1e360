"""Estimates time and memory, and refuses what is past the limits (docs/limits.md). It cannot accept anything.

`reading` looks at the records before the kernel reads them, and `plan` at the obligations before it checks them.
`meter` counts the little that neither can foresee.
"""
