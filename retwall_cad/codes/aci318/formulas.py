"""The formulas of ACI 318-19, for a strip 1000 mm wide, of normal-weight concrete and plain black
bars. They take MPa and mm; PSI and INCH keep the code's own constants as it prints them."""

from numpy import maximum, minimum, pi, sqrt

from retwall_cad.core import Num, formula
from retwall_cad.core import units as u
from retwall_cad.core.measures import INCH, PSI

b: u.mm_m = 1000
Es: u.MPa = 29e6 * PSI


@formula("β1", "", "22.2.2.4.3")
def block_ratio(fc: u.MPa) -> Num:
    """Depth of the stress block over that of the neutral axis (ACI 318-19 22.2.2.4.3)."""
    return minimum(maximum(0.85 - 0.05 * (fc - 4000 * PSI) / (1000 * PSI), 0.65), 0.85)


@formula("As,max", "mm²/m", "7.3.3.1, 21.2.2")
def tension_controlled_steel(beta_1: Num, fc: u.MPa, fy: u.MPa, d: u.mm) -> Num:
    """Most steel for a tension-controlled section, in mm²/m (ACI 318-19 7.3.3.1, 21.2.2)."""
    return 0.85 * beta_1 * fc / fy * b * d * 0.003 / (0.006 + fy / Es)


@formula("a", "mm", "22.2.2.4.1")
def depth_of_block(As: u.mm2_m, fy: u.MPa, fc: u.MPa) -> Num:
    """Depth of the stress block, in mm (ACI 318-19 22.2.2.4.1)."""
    return As * fy / (0.85 * fc * b)


@formula("φMn", "kNm/m", "21.2.2, 22.3")
def flexural_strength(As: u.mm2_m, fy: u.MPa, d: u.mm, a: u.mm) -> Num:
    """Design flexural strength, in kNm/m (ACI 318-19 21.2.2, 22.3)."""
    return 0.9 * As * fy * (d - a / 2) / 1e6


@formula("As", "mm²/m", "22.3")
def steel_for_moment(fc: u.MPa, fy: u.MPa, Mu: u.kNm_m, d: u.mm) -> Num:
    """Steel needed for a moment, in mm²/m (ACI 318-19 22.3)."""
    return 0.85 * fc / fy * (1 - sqrt(1 - 2 * 1e6 * Mu / (0.9 * 0.85 * fc * b * d**2))) * b * d


@formula("As", "mm²/m", "22.4.3")
def steel_for_pull(Tu: u.kN_m, fy: u.MPa) -> Num:
    """Steel needed for a tension, in mm²/m (ACI 318-19 22.4.3)."""
    return 1000 * Tu / (0.9 * fy)


@formula("λs", "", "22.5.5.1.3")
def size_effect(d: u.mm) -> Num:
    """Size effect factor on shear (ACI 318-19 22.5.5.1.3)."""
    return minimum(sqrt(2 / (1 + d / (10 * INCH))), 1)


@formula("ρw", "")
def steel_ratio(As: u.mm2_m, d: u.mm) -> Num:
    """Ratio of tension steel (ACI 318-19 Table 22.5.5.1)."""
    return As / (b * d)


@formula("φVc", "kN/m", "22.5.5.1")
def shear_strength(lambda_s: Num, rho_w: Num, fc: u.MPa, d: u.mm) -> Num:
    """Design shear strength with no stirrups, in kN/m (ACI 318-19 22.5.5.1)."""
    return 0.75 * minimum(8 * lambda_s * rho_w ** (1 / 3), 5) * sqrt(fc * PSI) * b * d / 1000


@formula("φVn", "kN/m", "16.5.2.4, 22.9.4.2")
def shear_friction(Avf: u.mm2_m, fy: u.MPa, fc: u.MPa, d: u.mm) -> Num:
    """Design shear friction, in kN/m (ACI 318-19 16.5.2.4, 22.9.4.2). Of a bracket. Its further
    cap of 1600 psi is never reached below 14,000 psi."""
    return 0.75 * minimum(1.4 * Avf * fy, minimum(0.2 * fc, 480 * PSI + 0.08 * fc) * b * d) / 1000


@formula("Ec", "MPa", "19.2.2.1")
def concrete_modulus(fc: u.MPa) -> Num:
    """Modulus of the concrete, in MPa (ACI 318-19 19.2.2.1)."""
    return 57_000 * sqrt(fc * PSI)


@formula("n", "")
def modular_ratio(Ec: u.MPa) -> Num:
    """Modular ratio (ACI 318-19 19.2.2, 20.2.2.2)."""
    return Es / Ec


@formula("s,max", "mm", "24.3.2")
def spacing_for_cracks(fs: u.MPa, cc: u.mm) -> Num:
    """Greatest spacing for crack control, in mm (ACI 318-19 24.3.2)."""
    return minimum(
        minimum(15 * INCH * (40_000 * PSI / fs) - 2.5 * cc, 12 * INCH * (40_000 * PSI / fs)),
        18 * INCH,
    )


@formula("ld", "mm", "25.4.2.3")
def development_length(fy: u.MPa, psi_t: Num, psi_g: Num, C: Num, fc: u.MPa, db: u.mm) -> Num:
    """Development length in tension, in mm (ACI 318-19 25.4.2.3)."""
    return maximum(fy * psi_t * psi_g / (C * sqrt(fc * PSI)) * db, 12 * INCH)


@formula("ψc", "", "25.4.3.2")
def hook_concrete_factor(fc: u.MPa) -> Num:
    """Concrete strength factor for a hook (ACI 318-19 25.4.3.2)."""
    return minimum(fc / (15_000 * PSI) + 0.6, 1)


@formula("ldh", "mm", "25.4.3.1")
def hooked_length(fy: u.MPa, psi_r: Num, psi_c: Num, fc: u.MPa, db: u.mm) -> Num:
    """Development length of a standard hook, in mm (ACI 318-19 25.4.3.1)."""
    return maximum(
        fy * psi_r * psi_c / (55 * sqrt(fc * PSI * INCH)) * db**1.5, maximum(8 * db, 6 * INCH)
    )


@formula("lst", "mm", "25.5.2.1")
def class_b_lap(ld: u.mm, k: Num) -> Num:
    """Class B lap splice, in mm (ACI 318-19 25.5.2.1). `k` is 1.5 for laps too close together
    for the shorter lengths of Table 25.4.2.3."""
    return 1.3 * k * ld


@formula("emin", "mm", "6.6.4.5.4")
def least_eccentricity(h: u.mm) -> Num:
    """Least eccentricity, in mm (ACI 318-19 6.6.4.5.4)."""
    return 0.6 * INCH + 0.03 * h


@formula("Pc", "kN/m", "6.6.4.4.2, 6.6.4.4.4")
def buckling_load(Ec: u.MPa, h: u.mm, kl: u.mm) -> Num:
    """Critical buckling load, in kN/m (ACI 318-19 6.6.4.4.2, 6.6.4.4.4). With all the load taken
    as sustained."""
    return pi**2 * 0.2 * Ec * b * h**3 / 12 / kl**2 / 1000


@formula("Mc", "kNm/m", "6.6.4.5")
def magnified_moment(Mu: u.kNm_m, Pu: u.kN_m, emin: u.mm, Pc: u.kN_m) -> Num:
    """Magnified moment, in kNm/m (ACI 318-19 6.6.4.5)."""
    return maximum(Mu, Pu * emin / 1000) / maximum(1 - Pu / (0.75 * Pc), 0.001)


@formula("bf", "mm", "6.3.2.1")
def flange_width(bw: u.mm, h: u.mm, ln: u.mm, s: u.mm) -> Num:
    """Effective flange width, in mm (ACI 318-19 6.3.2.1)."""
    return minimum(bw + 2 * minimum(8 * h, ln / 8), s)


@formula("As,min", "mm²", "9.6.1.2")
def least_beam_steel(fc: u.MPa, fy: u.MPa, bw: u.mm, d: u.mm) -> Num:
    """Least flexural steel in a beam, in mm² (ACI 318-19 9.6.1.2)."""
    return maximum(3 * sqrt(fc * PSI), 200 * PSI) / fy * bw * d


@formula("As,min", "mm²", "9.6.1.3")
def a_third_more(As_min: u.mm2, As_needed: u.mm2) -> Num:
    """Least steel, or a third more than is needed, in mm² (ACI 318-19 9.6.1.3)."""
    return minimum(As_min, 4 / 3 * As_needed)


@formula("φVn,max", "kN", "22.5.1.2")
def greatest_beam_shear(fc: u.MPa, bw: u.mm, d: u.mm) -> Num:
    """Greatest design shear on a web, in kN (ACI 318-19 22.5.1.2)."""
    return 0.75 * 10 * sqrt(fc * PSI) * bw * d / 1000


@formula("Av", "mm²/m", "22.5.5.1, 22.5.8.5")
def links_for_shear(Vu: u.kN, fc: u.MPa, bw: u.mm, d: u.mm, fyt: u.MPa) -> Num:
    """Stirrups needed for shear, in mm²/m (ACI 318-19 22.5.5.1, 22.5.8.5)."""
    return maximum(1000 * Vu / 0.75 - 2 * sqrt(fc * PSI) * bw * d, 0) * b / (fyt * d)


@formula("Av,min", "mm²/m", "9.6.3.4")
def least_links(fc: u.MPa, bw: u.mm, fyt: u.MPa) -> Num:
    """Least stirrups, in mm²/m (ACI 318-19 9.6.3.4)."""
    return maximum(0.75 * sqrt(fc * PSI), 50 * PSI) * bw * b / fyt


@formula("φf", "MPa", "14.5, 21.2.1")
def plain_strength(k: Num, fc: u.MPa) -> Num:
    """Design tensile or shear stress in plain concrete, in MPa (ACI 318-19 14.5, 21.2.1)."""
    return 0.6 * k * sqrt(fc * PSI)


@formula("φfc", "MPa", "14.5.3.1")
def plain_compression(fc: u.MPa) -> Num:
    """Design compression in plain concrete, in MPa (ACI 318-19 14.5.3.1). For a stem up to ten
    times as high as it is thick."""
    return 0.6 * 0.6 * fc * (1 - (10 / 32) ** 2)


@formula("φvc", "MPa", "22.6.5.2")
def punching_strength(beta: Num, alpha_s: Num, d: u.mm, bo: u.mm, fc: u.MPa) -> Num:
    """Design two-way shear stress, in MPa (ACI 318-19 22.6.5.2)."""
    return 0.75 * minimum(minimum(4, 2 + 4 / beta), 2 + alpha_s * d / bo) * sqrt(fc * PSI)


@formula("ldc", "mm", "25.4.9.2")
def length_in_compression(fy: u.MPa, fc: u.MPa, db: u.mm) -> Num:
    """Development length in compression, in mm (ACI 318-19 25.4.9.2)."""
    return maximum(fy / (50 * sqrt(fc * PSI)), 0.0003 * fy / PSI) * db


@formula("rb", "mm", "23.10.2, 23.10.3")
def radius_of_curved_bar(T: u.kN, s: u.mm, fc: u.MPa, db: u.mm, cc: u.mm) -> Num:
    """Least radius at a curved-bar node, in mm (ACI 318-19 23.10.2, 23.10.3)."""
    return 2 * 1000 * T / (s * fc) * maximum(2 * db / cc, 1)


@formula("φfce", "MPa", "21.2.1, 23.4.3")
def strut_strength(fc: u.MPa) -> Num:
    """Design strength of a strut, in MPa (ACI 318-19 21.2.1, 23.4.3). With no distributed bars
    across it."""
    return 0.75 * 0.85 * 0.4 * fc
