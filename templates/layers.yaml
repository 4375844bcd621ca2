# What is drawn, and its layer: name, AutoCAD colour index, lineweight in mm, and any dashes on paper.
# A layer that is not `shown` is turned off in the DXF, and left out of the PDF and the SVG.
frame:       {name: RW-FRAME,       colour: 7,  weight: 0.70}
table:       {name: RW-TABLE,       colour: 7,  weight: 0.18}
concrete:    {name: RW-CONCRETE,    colour: 7,  weight: 0.35}
beyond:      {name: RW-BEYOND,      colour: 7,  weight: 0.18}
hidden:      {name: RW-HIDDEN,      colour: 7,  weight: 0.18, dashes: [2, 1]}
bars:        {name: RW-BARS,        colour: 1,  weight: 0.60}
far_bars:    {name: RW-BARS-FAR,    colour: 1,  weight: 0.50, dashes: [2, 1]}
ties:        {name: RW-TIES,        colour: 1,  weight: 0.18}
chairs:      {name: RW-CHAIRS,      colour: 1,  weight: 0.25}
repeat_bars: {name: RW-BARS-REPEAT, colour: 8,  weight: 0.13, shown: false}
behind:      {name: RW-BARS-BEHIND, colour: 8,  weight: 0.18}
cut_bars:    {name: RW-BARS-CUT,    colour: 1,  weight: 0.13}
extents:     {name: RW-EXTENTS,     colour: 150, weight: 0.18}
leaders:     {name: RW-LEADERS,     colour: 150, weight: 0.18}
dimensions:  {name: RW-DIMENSIONS,  colour: 94, weight: 0.18}
text:        {name: RW-TEXT,        colour: 7,  weight: 0.25}
titles:      {name: RW-TITLES,      colour: 7,  weight: 0.35}
ground:      {name: RW-GROUND,      colour: 34, weight: 0.25}
layers:      {name: RW-LAYERS,      colour: 34, weight: 0.18, dashes: [2, 1]}
water:       {name: RW-WATER,       colour: 160, weight: 0.25, dashes: [2, 1]}
loads:       {name: RW-LOADS,       colour: 202, weight: 0.18}
supports:    {name: RW-SUPPORTS,    colour: 202, weight: 0.70}
drainage:    {name: RW-DRAINAGE,    colour: 134, weight: 0.18}
stamp:       {name: RW-STAMP,       colour: 1,  weight: 0.70}
