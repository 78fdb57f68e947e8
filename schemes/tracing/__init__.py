"""A worked solution to steps: `working` finds the numerical ones, `checkpoints` the symbolic, `sharing` their marks."""
