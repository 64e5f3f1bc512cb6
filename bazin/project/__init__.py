"""What a project holds, its validation, and safe reading and writing of its files."""
