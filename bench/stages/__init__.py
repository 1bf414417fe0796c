"""The ablation of the default method."""
