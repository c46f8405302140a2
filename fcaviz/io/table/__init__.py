"""Tables from text files and spreadsheets: finding the table, its layout and its header."""
