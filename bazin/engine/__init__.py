"""The calculations: pure numpy functions and frozen dataclasses in SI units."""
