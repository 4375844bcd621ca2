"""A wall that just stands by its weight, and gets its margin from light bars."""
