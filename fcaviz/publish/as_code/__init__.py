"""The Python and the command line that reproduce a view."""
