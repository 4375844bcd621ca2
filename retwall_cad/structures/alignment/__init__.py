"""A wall along a profile: a few standard sections, each cut down to suit its panels."""
