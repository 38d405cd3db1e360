"""One file for each claim. It checks the shapes, and gives the obligations from which the claim follows."""
