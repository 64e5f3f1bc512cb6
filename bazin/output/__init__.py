"""Tables, plots and the report, all made from an Analysis."""
