"""Modules as their users bring them.

meataxe, tokens, scripts    files become generators as they are written, with the fields that they state
objects                     the same for JSON and Python's objects
settling                    the field is settled, and each generator is worked out
reading                     which of those a source needs
"""
