"""Reading from other nodes, for `lcadb pull`. Whatever they send is untrusted."""
