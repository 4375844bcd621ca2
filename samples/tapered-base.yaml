# A tall wall whose toe and heel thin towards their tips. With base_thickness left out, the search
# decides for itself whether to taper them.
wall:
  retained_height: 6
  founding_depth: 1.2
  toe: 1.6
  heel: 3
  base_thickness: 0.7
  toe_tip: 0.35
  heel_tip: 0.35
backfill: {unit_weight: 18, friction_angle: 32}
foundation: {allowable_bearing: 220, base_friction: 0.55}
loads: {surcharge: 10}
materials: {concrete: M30, steel: Fe500}
