"""Actions in the stem, the base and the key, and the checks of their bars."""
