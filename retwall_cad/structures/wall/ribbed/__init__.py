"""Counterfort and buttress walls: a stem and a slab that span between ribs.

A load on either `pull`s it away from the ribs or `push`es it on to them. Its `near` face is the one
that the ribs stand on, and the other is `far`. Distances along either are from where they meet.
"""
