"""Views of the model as plain primitives, in mm on paper."""
