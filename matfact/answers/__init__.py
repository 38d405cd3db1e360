"""What the tasks return, and how it is shown: as text, as JSON and as LaTeX. Nothing here searches or verifies."""
