"""Values for the formulas of EN 1992-1-1:2004, mostly for C30/37 and B500."""

from codes_values_case import Case

from retwall_cad.codes.ec2 import formulas as f

FYD, FCTM = 434.783, 2.89647
LIBRARY = "structuralcodes"
# 1500 mm²/m at 300 mm.
SECTION = "concreteproperties, with the rectangular block"

EC2 = {
    f.design_strength: [Case((0.85, 30, 1.5), 17, LIBRARY)],
    f.design_yield: [Case((500, 1.15), FYD, LIBRARY)],
    f.mean_tensile_strength: [Case((20,), 2.21042, LIBRARY), Case((50,), 4.07163, LIBRARY)],
    f.design_tensile_strength: [Case((0.8, FCTM, 1.5), 1.08135, LIBRARY)],
    f.concrete_modulus: [Case((20,), 29_962, LIBRARY), Case((50,), 37_278, LIBRARY)],
    f.modular_ratio: [Case((32_836.6,), 6.09077, LIBRARY)],
    # The neutral axis is at 135 mm, so the block is 108 mm deep.
    f.limiting_steel: [Case((20, FYD, 300), 2_160_000 / FYD, "5.6.3(2) and 3.1.7(3), recalled")],
    f.neutral_axis: [Case((1500, FYD, 20), 40.760, SECTION)],
    f.moment_of_resistance: [Case((1500, FYD, 300, 40.760), 185.02, SECTION)],
    f.steel_for_moment: [Case((20, FYD, 185.02, 300), 1500, SECTION)],
    f.steel_for_pull: [Case((200, 400), 500, "by hand: 200 kN at 400 MPa")],
    f.size_factor: [Case((800,), 1.5, "6.2.2(1), recalled"), Case((150,), 2, "6.2.2(1), recalled")],
    f.shear_stress: [
        Case((0.18, 1.5, 1.8165, 0.5, 30, 0.035), 161.275 / 300, LIBRARY),
        Case((0.18, 1.5, 1.8165, 0.1, 30, 0.035), 140.8 / 300, f"{LIBRARY}: vmin"),
        Case((0.18, 1.5, 2, 3, 30, 0.035), 140.935 / 150, f"{LIBRARY}: over 2 % of steel"),
    ],
    f.short_span_share: [
        Case((span, 300), share, "6.2.2(6), recalled")
        for span, share in ((100, 0.25), (450, 0.75), (900, 1))
    ],
    f.strut_factor: [Case((30,), 1584 / 3000, f"{LIBRARY}: from its limit of (6.5)")],
    f.shear_resistance: [Case((0.53758, 300), 161.275, LIBRARY)],
    f.shear_near_support: [
        Case((0.5, 0.25, 0.528, 20, 300), 600, "6.2.2(6), recalled"),
        Case((1.5, 0.25, 0.528, 20, 300), 1584, LIBRARY),
    ],
    f.greatest_beam_shear: [Case((0.528, 20, 400, 1000, 2), 1520.64, LIBRARY)],
    f.links_for_shear: [Case((500, 1000, FYD, 2), 638.889, LIBRARY)],
    f.least_links: [Case((25, 500, 400), 320, "(9.5N), recalled: a ratio of 0.0008")],
    f.least_steel: [
        Case((2.9, 500, 250, 300), 0.001508 * 250_000, "(9.1N), recalled"),
        Case((2.2, 500, 250, 300), 0.0013 * 250_000, "(9.1N), recalled"),
        Case((FCTM, 500, 200, 300), 347.576, f"{LIBRARY}: (7.1)"),
    ],
    f.least_beam_steel: [
        Case((2.9, 500, 400, 1000), 603.2, "(9.1N), recalled"),
        Case((2.2, 500, 400, 1000), 520, "(9.1N), recalled"),
    ],
    f.effective_ratio: [
        Case((1500, 350, 300, 60), 1.5 / 96.667, LIBRARY),
        Case((1500, 800, 750, 120), 1.5 / 125, LIBRARY),
    ],
    f.mean_strain: [
        Case((300, 2.9, 0.015, 6), 0.00107853, LIBRARY),
        Case((100, 2.9, 0.015, 6), 0.0003, LIBRARY),
    ],
    f.crack_spacing: [Case((3.4, 40, 0.425, 16, 0.015), 317.333, LIBRARY)],
    f.crack_spacing_between_wide_bars: [Case((350, 60), 377, LIBRARY)],
    f.crack_width: [Case((317.3, 0.001), 0.3173, LIBRARY)],
    f.bond_stress: [
        Case((1, 1.35169), 3.04, "(8.2), recalled"),
        Case((0.7, 1.2), 1.89, "(8.2), recalled"),
    ],
    f.anchorage_length: [Case((20, FYD, 2.7), 805.2, "(8.3), recalled: 40 diameters in C25/30")],
    f.least_anchorage: [
        Case((800, 20), 240, "(8.6), recalled"),
        Case((500, 20), 200, "(8.6), recalled"),
        Case((250, 8), 100, "(8.6), recalled"),
    ],
    f.lap_length: [
        Case((1.5, 800, 20), 1200, "(8.10), recalled"),
        Case((1, 250, 20), 300, "(8.11), recalled"),
        Case((1, 150, 8), 200, "(8.11), recalled"),
    ],
    f.cutoff_extension: [Case((300, 800), 1100, "Figure 9.2, recalled")],
    f.least_eccentricity: [
        Case((900,), 30, "6.1(4), recalled"),
        Case((300,), 20, "6.1(4), recalled"),
    ],
    # A yield strain of 0.002 over 90 mm, with 1.5 for creep, is a radius of 30 m.
    f.added_eccentricity: [
        Case((6000, 1.5, 400, 200), 15 + 120, "5.2(9), (5.33) and (5.34), recalled")
    ],
    f.flange_width: [
        Case((400, 6000, 3400), 400 + 2 * 900, "(5.7a), recalled"),
        Case((400, 2000, 3400), 400 + 2 * 400, "(5.7a), recalled: 0.2 l0"),
        Case((400, 9000, 1400), 1400, "(5.7b), recalled"),
    ],
    f.longest_unbraced: [Case((400, 691.2), 20_000 / 1.2, "(5.40a), recalled")],
    f.steel_both_ways: [Case((900, 1600), 1200, "6.4.4(1), recalled")],
    f.punching_strength: [Case((0.5, 600, 400), 1.5, "(6.50), recalled")],
    f.crushing_at_the_column: [Case((0.528, 20), 4.224, "6.4.5(3) as amended in 2014, recalled")],
    f.factor_for_eccentricity: [
        Case((0.6, 200, 600, 1), 1.2, "(6.39), recalled"),
        Case((0.6, 200, 600, 1.4), 1.4, "Figure 6.21N, recalled"),
    ],
    f.least_starters: [
        Case((2000, 400, 160_000), 500, "(9.12N), recalled"),
        Case((500, 400, 160_000), 320, "(9.12N), recalled"),
    ],
    f.least_mandrel: [
        Case((100, 100, 90, 20, 20), 5000 * (0.02 + 0.025), "(8.1), recalled: an inner bar"),
        Case((100, 300, 90, 20, 20), 5000 * (0.01 + 0.025), "(8.1), recalled: a bar by the face"),
    ],
    f.strut_strength: [Case((0.528, 20), 0.6 * 0.88 * 20, "(6.56), recalled")],
}
