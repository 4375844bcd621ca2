"""A made-up structure: a plinth with one row of straight bars."""
