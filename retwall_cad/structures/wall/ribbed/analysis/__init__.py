"""Actions in the ribs and in the panels between them, and the bars that resist them."""
