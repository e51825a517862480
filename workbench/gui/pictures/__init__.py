"""Pictures of a step. Each paints onto any sheet, and none knows about the others."""
