"""The test report: its content, and its files."""
