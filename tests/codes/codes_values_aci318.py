"""Values for the formulas of ACI 318-19, worked in psi and inches on a strip 12 in wide."""

from codes_values_case import IN, IN2, IN2_FT, KIP, LB, LB_FT, LBIN_FT, PSI, Case

from retwall_cad.codes.aci318 import formulas as f

FC, FY = 4000 * PSI, 60_000 * PSI
# Strengths whose roots are 50, 60, 80 and 100 psi.
R50, R60, R80, R100 = (root**2 * PSI for root in (50, 60, 80, 100))
USACE = "USACE EM 1110-2-2104, Appendix D"
# 0.6 in² at 12 in.
SECTION = "concreteproperties, with the rectangular block"

ACI318 = {
    f.block_ratio: [
        Case((psi * PSI,), ratio, "Table 22.2.2.4.3, recalled")
        for psi, ratio in ((3000, 0.85), (5000, 0.8), (7000, 0.7), (9000, 0.65))
    ],
    # A strain of 0.00507 in the bars puts the neutral axis at 0.3718 d.
    f.tension_controlled_steel: [
        Case((0.85, FC, FY, 10 * IN), 3400 * 0.85 * 3.718 * 12 / 6e4 * IN2_FT, "21.2.2, recalled")
    ],
    f.depth_of_block: [Case((0.6 * IN2_FT, FY, FC), 0.85 * 1.0386 * IN, SECTION)],
    f.flexural_strength: [
        Case((0.6 * IN2_FT, FY, 12 * IN, 0.8828 * IN), 0.9 * 416_232 * LBIN_FT, SECTION)
    ],
    f.steel_for_moment: [
        Case((FC, FY, 0.9 * 416_232 * LBIN_FT, 12 * IN), 0.6 * IN2_FT, SECTION),
        Case((FC, FY, 0.9 * 147_000 * LBIN_FT, 6 * IN), 0.43 * IN2_FT, USACE, 0.01),
        Case((5000 * PSI, FY, 0.9 * 476 * 12_000 * LBIN_FT, 36.5 * IN), 2.73 * IN2_FT, USACE),
    ],
    f.steel_for_pull: [Case((27_000 * LB_FT, FY), 0.5 * IN2_FT, "22.4.3.1, recalled")],
    f.size_effect: [
        Case((8 * IN,), 1, "22.5.5.1.3, recalled"),
        Case((40 * IN,), 0.6325, "22.5.5.1.3, recalled"),
    ],
    f.steel_ratio: [Case((0.6 * IN2_FT, 10 * IN), 0.005, "by hand: 0.6 of 120 in²")],
    f.shear_strength: [
        Case((0.9, 0.008, R60, 15 * IN), 0.75 * 1.44 * 60 * 180 * LB_FT, "22.5.5.1(c), recalled"),
        Case((1, 0.3, R60, 15 * IN), 0.75 * 5 * 60 * 180 * LB_FT, "22.5.5.1.1, recalled"),
    ],
    f.shear_friction: [
        Case((0.5 * IN2_FT, FY, FC, 10 * IN), 0.75 * 42_000 * LB_FT, "22.9.4.2, recalled"),
        Case((2 * IN2_FT, FY, R50, 10 * IN), 0.75 * 500 * 120 * LB_FT, "16.5.2.4(a), recalled"),
        Case((2 * IN2_FT, FY, R80, 10 * IN), 0.75 * 992 * 120 * LB_FT, "16.5.2.4(b), recalled"),
    ],
    f.concrete_modulus: [Case((FC,), 3_605_000 * PSI, "19.2.2.1(b), recalled")],
    f.modular_ratio: [Case((3_625_000 * PSI,), 8, "20.2.2.2, recalled: 29,000 ksi")],
    f.spacing_for_cracks: [
        Case((40_000 * PSI, 2 * IN), 10 * IN, "R24.3.2, recalled"),
        Case((40_000 * PSI, 0.75 * IN), 12 * IN, "Table 24.3.2, recalled"),
        Case((20_000 * PSI, 2 * IN), 18 * IN, "7.7.2.3, recalled"),
    ],
    f.development_length: [
        Case((FY, 1, 1, 20, FC, IN), 47.4 * IN, "Table 25.4.2.3, recalled: a #8"),
        Case((80_000 * PSI, 1.3, 1.15, 25, R80, IN / 2), 29.9 * IN, "Table 25.4.2.3, recalled"),
        Case((FY, 1, 1, 25, R100, 0.375 * IN), 12 * IN, "25.4.2.1(b), recalled"),
    ],
    f.hook_concrete_factor: [
        Case((3000 * PSI,), 0.8, "The Structural Toolbox's example for 25.4.3"),
        Case((8000 * PSI,), 1, "Table 25.4.3.2, recalled"),
    ],
    f.hooked_length: [
        Case((FY, 1.6, 0.84, R60, 0.75 * IN), 80_640 / 3300 * 0.6495 * IN, "25.4.3.1(a), recalled"),
        Case((40_000 * PSI, 1, 1, R100, IN), 8 * IN, "25.4.3.1(b), recalled"),
        Case((FY, 1, 1, R100, IN / 2), 6 * IN, "25.4.3.1(c), recalled"),
    ],
    f.class_b_lap: [
        Case((20 * IN, 1), 26 * IN, "Table 25.5.2.1, recalled"),
        Case((20 * IN, 1.5), 39 * IN, "Tables 25.5.2.1 and 25.4.2.3, recalled"),
    ],
    f.least_eccentricity: [Case((12 * IN,), 0.96 * IN, "6.6.4.5.4, recalled")],
    # Ig is 1728 in⁴, and a sustained load halves 0.4 Ec Ig.
    f.buckling_load: [
        Case(
            (3.6e6 * PSI, 12 * IN, 240 * IN),
            9.8696 * (0.4 * 3.6e6 * 1728 / 2) / 240**2 * LB_FT,
            "6.6.4.4.2 and 6.6.4.4.4(a), recalled",
        )
    ],
    f.magnified_moment: [
        Case((80, 300, 25, 2000), 100, "6.6.4.5.2, recalled: a magnifier of 1.25"),
        Case((2, 300, 25, 2000), 7.5 * 1.25, "6.6.4.5.4, recalled"),
    ],
    f.flange_width: [
        Case((16 * IN, 6 * IN, 480 * IN, 150 * IN), 112 * IN, "Table 6.3.2.1, recalled: 8h"),
        Case((16 * IN, 6 * IN, 240 * IN, 150 * IN), 76 * IN, "Table 6.3.2.1, recalled: ln / 8"),
        Case((16 * IN, 6 * IN, 240 * IN, 60 * IN), 60 * IN, "Table 6.3.2.1, recalled: sw / 2"),
    ],
    f.least_beam_steel: [
        Case((R60, FY, 15 * IN, 40 * IN), 2 * IN2, "9.6.1.2(b), recalled"),
        Case((R80, FY, 15 * IN, 40 * IN), 2.4 * IN2, "9.6.1.2(a), recalled"),
    ],
    f.a_third_more: [
        Case((1000, 600), 800, "9.6.1.3, recalled"),
        Case((1000, 900), 1000, "9.6.1.3, recalled"),
    ],
    f.greatest_beam_shear: [
        Case((R60, 15 * IN, 40 * IN), 0.75 * (72_000 + 288_000) * LB, "22.5.1.2, recalled")
    ],
    # Vc is 72 kips. The other 128 need 0.0533 in² in each inch.
    f.links_for_shear: [
        Case((150 * KIP, R60, 15 * IN, 40 * IN, FY), 0.64 * IN2_FT, "22.5.8.5.3, recalled"),
        Case((50 * KIP, R60, 15 * IN, 40 * IN, FY), 0, "22.5.8.1, recalled"),
    ],
    f.least_links: [
        Case((R60, 15 * IN, FY), 0.15 * IN2_FT, "Table 9.6.3.4(b), recalled"),
        Case((R80, 15 * IN, FY), 0.18 * IN2_FT, "Table 9.6.3.4(a), recalled"),
    ],
    f.plain_strength: [Case((5, R60), 180 * PSI, "14.5.2.1 and Table 21.2.1, recalled")],
    f.plain_compression: [Case((FC,), 0.6 * 2400 * 0.9023 * PSI, "14.5.3.1, recalled")],
    f.punching_strength: [
        Case((1, 40, 20 * IN, 160 * IN, R60), 0.75 * 240 * PSI, "Table 22.6.5.2(a), recalled"),
        Case((4, 40, 20 * IN, 160 * IN, R60), 0.75 * 180 * PSI, "Table 22.6.5.2(b), recalled"),
        Case((1, 40, 8 * IN, 256 * IN, R60), 0.75 * 195 * PSI, "Table 22.6.5.2(c), recalled"),
    ],
    f.length_in_compression: [
        Case(
            (40_000 * PSI, 3000 * PSI, 0.375 * IN),
            5.477 * IN,
            "The Structural Toolbox's example for 25.4.9",
        ),
        Case((FY, R80, IN), 18 * IN, "25.4.9.2(b), recalled"),
    ],
    f.radius_of_curved_bar: [
        Case((48 * KIP, 6 * IN, FC, IN, 3 * IN), 4 * IN, "23.10.2(a), recalled"),
        Case((48 * KIP, 6 * IN, FC, IN, 1.6 * IN), 5 * IN, "23.10.3, recalled"),
    ],
    f.strut_strength: [Case((FC,), 0.75 * 1360 * PSI, "23.4.3 and Table 21.2.1, recalled")],
}
