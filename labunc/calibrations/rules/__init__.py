"""What typed tolerances, scope lines, readings and conditions mean. Each raises the engine's Fault."""
