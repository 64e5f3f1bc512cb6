"""Questions put to an Analysis. A study gives numbers and notes; output/ words and draws them."""
