"""Each result quantity, declared once. Files, screens, plots, the report and the manual all come from here."""
