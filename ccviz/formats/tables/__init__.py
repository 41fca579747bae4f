"""Tables: edge lists, matrices and node tables, from delimited text or a workbook."""
