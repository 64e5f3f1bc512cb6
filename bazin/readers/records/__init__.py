"""Raw records of the acquisition computer: their columns, their channels and their time."""
