"""One statistical model of the resistance curve. The verdicts, the fairing and the intervals all rest on it."""
