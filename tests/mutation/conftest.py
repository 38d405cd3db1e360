# There are no tests here, and the modules need the `mutation` extra.
collect_ignore_glob = ["*.py"]
