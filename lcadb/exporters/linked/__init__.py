"""What the writers for other LCA tools share. Those tools link and calculate by conventions of their own."""
