"""What every layer shares: progress, numbers as text, limits, the machine, and the kernels."""
