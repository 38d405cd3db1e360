"""The command `matfact`."""
