# Sheet sizes in mm, and the frame's distance from each edge.
sizes:
  A0: [1189, 841]
  A1: [841, 594]
  A2: [594, 420]
  A3: [420, 297]
  ANSI-B: [431.8, 279.4]
  ANSI-C: [558.8, 431.8]
  ANSI-D: [863.6, 558.8]
  ANSI-E: [1117.6, 863.6]
  ARCH-B: [457.2, 304.8]
  ARCH-C: [609.6, 457.2]
  ARCH-D: [914.4, 609.6]
  ARCH-E: [1219.2, 914.4]
  ARCH-E1: [1066.8, 762]
margins: {left: 20, right: 10, top: 10, bottom: 10}

# Pairs that may be used: the scale of the sections, and of the views along the wall.
scales: [
  [10, 20], [10, 25], [10, 30], [10, 40], [10, 50], [20, 25], [20, 30], [20, 40], [20, 50],
  [25, 30], [25, 40], [25, 50], [30, 40], [30, 50], [40, 50], [50, 50], [50, 100], [100, 100], [200, 200],
]
# With no size given: each size, and the smallest scale of section at which it is used.
automatic: [[A1, 200]]
detail_scales: [5, 10, 20, 25, 30, 40, 50, 100]
# For the elevation of a wall along a profile.
elevation_scales: [20, 50, 100, 200]
# The same four for US units; 24 is 1/2" = 1'-0".
us:
  scales: [
    [12, 16], [12, 24], [12, 32], [12, 48], [16, 24], [16, 32], [16, 48], [24, 32], [24, 48],
    [32, 48], [48, 48], [48, 96], [96, 96], [192, 192],
  ]
  automatic: [[ARCH-D, 192]]
  detail_scales: [4, 8, 12, 16, 24, 32, 48, 96]
  elevation_scales: [24, 48, 96, 192]

# LibreCAD picks its font by the style's name, AutoCAD by the file. Labels are spaced for these.
text_style: {name: ISO, font: isocp.shx}
