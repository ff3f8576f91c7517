"""The short form of the package: each kind of calculation is worked once, and its repeats are tabulated."""
