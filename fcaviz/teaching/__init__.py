"""The lesson with its exercises, and the papers' claims."""
