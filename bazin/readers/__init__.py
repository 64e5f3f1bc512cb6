"""Numbers, tables and records as people type and save them."""
