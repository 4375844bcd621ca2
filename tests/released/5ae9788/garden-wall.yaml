# A low wall, founded shallower than Rankine's rule would put it.
project: {name: Garden wall, drawing_number: RW-03}
wall: {retained_height: 1 m, founding_depth: 600 mm, length: 3 m}
backfill: {unit_weight: 17, friction_angle: 30}
foundation: {allowable_bearing: 100, base_friction: 0.45}
loads: {surcharge: 5}
