"""The `lcadb` command. A command imports its heavy libraries itself, which keeps `--help` quick."""
