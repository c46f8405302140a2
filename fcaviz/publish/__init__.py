"""What leaves fcaviz for a reader: tables, the report, code, references and notebook displays."""
