"""Strips, beams and their bars: actions in, bars and checks out. Sections are in mm."""
