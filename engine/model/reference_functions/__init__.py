"""The published relations that an expression can call, such as the density of water."""
