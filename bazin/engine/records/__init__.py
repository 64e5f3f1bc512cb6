"""From the samples of a raw record to the mean speed and drag of its steady parts."""
