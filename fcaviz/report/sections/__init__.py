"""Each function here turns a `Study` into one `Section` of the report."""
