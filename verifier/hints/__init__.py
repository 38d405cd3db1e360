"""Searches, with any library, for what the kernel can check. Nothing found here is believed."""
