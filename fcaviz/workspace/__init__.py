"""All that a user has loaded and chosen, what that asks of each analysis, and its file."""
