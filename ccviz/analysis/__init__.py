"""Questions about runs: comparisons, the guarantee, explanations, shrinking, generators."""
