# How bars are called out. `size` also words the schedule and the notes:
# {name} is the code's own, as Ø16, H16 or #5, and {diameter} is in mm.
size: "{name}"
spaced: "{count}-{size} @ {spacing}"
lapped: "{count}-{size}, {lap} LAP TO {mark}"
in_ribs: "{count}-{size}, {each} PER RIB"
# What stands round a mark: circle, box or none.
bubble: circle
