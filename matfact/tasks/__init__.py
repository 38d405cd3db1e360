"""The work behind the commands. Each task takes problems or certificates that are read, and gives an answer."""
