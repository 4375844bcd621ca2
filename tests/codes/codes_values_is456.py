"""Values for the formulas of IS 456:2000, in N and mm."""

from codes_values_case import Case

from retwall_cad.codes.is456 import formulas as f
from retwall_cad.codes.is456_wsm import formulas as w

TEXTBOOK = "worked retaining walls in textbooks"

IS456 = {
    f.limiting_moment: [
        Case((20, 0.48, 400), 0.138 * 20 * 160, "SP 16, recalled: 0.138 fck b d²"),
        Case((25, 0.46, 400), 0.133 * 25 * 160, "SP 16, recalled: 0.133 fck b d²", 0.005),
    ],
    f.limiting_steel: [Case((20, 415, 0.48, 400), 3840, "SP 16 Table E, recalled: 0.96 %", 0.005)],
    f.moment_of_resistance: [
        Case((20, 415, 1188, 400), 161, TEXTBOOK),
        Case((25, 415, 837, 444), 129.91, TEXTBOOK),
    ],
    f.steel_for_moment: [
        Case((20, 415, 123.47, 350), 1041, TEXTBOOK),
        Case((25, 415, 91.79, 444), 585, TEXTBOOK),
    ],
    f.shear_stress: [
        Case((20, 0.375), 0.42, "Table 19, text: between two rows"),
        Case((20, 0.2), 0.32, "Table 19, text: between the first two rows"),
        Case((25, 0.1), 0.29, "Table 19, text"),
        Case((60, 4.0), 1.01, "Table 19, text"),
    ],
    f.thin_slab_factor: [
        Case((depth,), k, "40.2.1.1, text")
        for depth, k in ((400, 1), (300, 1), (275, 1.05), (200, 1.2), (150, 1.3), (100, 1.3))
    ],
    f.short_span_factor: [Case((300, 200), 3, "40.5.1, text"), Case((300, 900), 1, "40.5.1, text")],
    f.shear_resistance: [
        Case((1.2, 0.5, 2.8, 150), 90, "40.2.1.1, text"),
        Case((4, 0.5, 2.8, 150), 210, "40.2.3.1, text: half of Table 20"),
    ],
    f.concrete_modulus: [Case((25,), 25_000, "6.2.3.1, recalled")],
    f.modular_ratio: [Case((25_000,), 8, "Annex F, text: 200 kN/mm²")],
    # At the face, 200 MPa is a strain of 0.0012. The printed equation takes off 0.0004 for
    # each MPa that the concrete keeps.
    f.mean_surface_strain: [
        Case((200, 1500, 400, 350, 100), 0.0012 - 0.55 * 0.0004, "Annex F, text"),
        Case((30, 1500, 400, 350, 100), 0, "Annex F, text: no crack"),
    ],
    f.distance_to_bar: [Case((160, 360, 300, 20), 90, "by hand: a 60, 80, 100 triangle")],
    f.surface_crack_width: [Case((90, 0.001, 50, 400, 80), 0.27 / 1.25, "Annex F, recalled")],
    f.development_length: [Case((20, 415, 1.2), 940, "SP 16, recalled: 47 diameters")],
    f.lap_length: [
        Case((1.4, 940, 20), 1316, "26.2.5.1(c), text"),
        Case((1, 500, 20), 600, "26.2.5.1(c), text"),
    ],
    f.slab_axial_limit: [Case((25, 300), 300, "32.3.2, text")],
    f.compression_block: [Case((25, 100), 900, "38.1, text")],
    f.steel_for_pull: [Case((1.5 * 105.3, 415), 437, "ties of a textbook's counterfort wall")],
    f.least_eccentricity: [
        Case((5000, 450), 10 + 15, "25.4, text"),
        Case((2000, 300), 20, "25.4, text"),
    ],
    f.slender_eccentricity: [Case((6000, 300), 60, "39.7.1, text: 0.2 D at a ratio of 20")],
    f.flange_width: [
        Case((9000, 300, 200, 4000), 1500 + 300 + 1200, "23.1.2(a), text"),
        Case((9000, 300, 200, 2500), 2500, "23.1.2, text"),
    ],
    f.greatest_beam_shear: [Case((2.8, 400, 1000), 1120, "40.2.3, text")],
    f.least_beam_steel: [Case((300, 2650, 415), 1627, "rib of a textbook's counterfort wall")],
    f.links_for_shear: [
        Case((500, 0.5, 400, 1000, 415), 300_000 / 361.05, "40.4(a), text"),
        Case((150, 0.5, 400, 1000, 415), 0, "40.4, text"),
    ],
    f.least_links: [Case((400, 415), 160_000 / 361.05, "26.5.1.6, recalled")],
    f.longest_cantilever: [
        Case((300, 1000), 7500, "23.3, text"),
        Case((300, 2000), 4500, "23.3, text"),
    ],
    f.flexural_strength: [Case((25,), 3.5, "6.2.2, text")],
    f.plain_spread: [Case((0.25, 20), 0.9 * 1.5, "34.1.3, text")],
    f.masonry_shear: [
        Case((0.6,), 0.2, "IS 1905 5.4.3, recalled"),
        Case((3.0,), 0.5, "IS 1905 5.4.3, recalled"),
        Case((-1.2,), 0, "no strength is left in tension"),
    ],
    f.punching_strength: [
        Case((1, 0.25, 25), 1.25, "31.6.3.1, text: a square column"),
        Case((0.25, 0.25, 25), 0.9375, "31.6.3.1, text: sides of 1 to 4"),
    ],
    f.length_in_compression: [Case((940,), 752, "26.2.1.1, text: a quarter more bond")],
    f.bearing_in_bend: [Case((80, 100, 20), 40, "26.2.2.5, text")],
    f.bearing_allowed_in_bend: [
        Case((1.5, 25, 20, 80, 200), 25, "26.2.2.5, text: an inner bar"),
        Case((1.5, 25, 20, 200, 80), 37.5 / 1.4, "26.2.2.5, text: a bar by the face"),
    ],
    # M25 has a cylinder strength of 20 MPa, and 11.167 MPa in design.
    f.strut_strength: [Case((25,), 0.552 * 11.167, "EN 1992-1-1 (6.56), recalled; 38.1, text")],
}

# M20, 1000 mm²/m at 300 mm, under 100 kNm/m: 364.44 MPa in the bars and 9.4541 in the concrete.
ELASTIC = "concreteproperties, cracked section"

WORKING_STRESS = {
    w.modular_ratio: [Case((7,), 13.33, "B-1.3, text")],
    w.balanced_axis: [Case((13.33, 7, 230), 0.289, "textbook constants for M20 and Fe415")],
    w.moment_by_the_steel: [Case((364.44, 1000, 300, 77.098), 100, ELASTIC)],
    w.moment_by_the_concrete: [Case((9.4541, 300, 77.098), 100, ELASTIC)],
    w.moment_of_resistance: [
        Case((63, 74), 63, "B-2.2, text"),
        Case((180, 109), 109, "B-2.1, text"),
    ],
    w.steel_for_axis: [Case((40 / 3, 77.098, 300), 1000, ELASTIC)],
    w.axis_at_full_compression: [Case((9.4541, 100, 300), 77.098, ELASTIC)],
    w.shear_stress: [
        Case((20, 0.375), 0.26, "Table 23, text: between two rows"),
        Case((60, 4.0), 0.63, "Table 23, text"),
    ],
    w.steel_for_pull: [Case((115, 230), 500, "B-2.2, text")],
    w.links_for_shear: [
        Case((350, 0.3, 400, 1000, 230), 1000, "B-5.4(a), text"),
        Case((100, 0.3, 400, 1000, 230), 0, "B-5.4, text"),
    ],
    w.development_length: [Case((20, 230, 0.8), 4600 / 5.12, "26.2.1 and B-2.1.2, text")],
}
