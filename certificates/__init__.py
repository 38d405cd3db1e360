"""The certificate format: records, their bytes, the strict grammar and the limits. SPEC.md defines it.

This package decides nothing about a claim; `verifier` does.
"""
