"""The formulas and tables of Annex B, for a strip 1000 mm wide. Stresses are in MPa."""

from numpy import interp, maximum, minimum, sqrt

from retwall_cad.codes.is456.materials import STEEL_PERCENT
from retwall_cad.core import Num, formula
from retwall_cad.core import units as u

b: u.mm_m = 1000

# Table 21. M50 stands for all above it.
DIRECT_COMPRESSION = {15: 4, 20: 5, 25: 6, 30: 8, 35: 9, 40: 10, 45: 11, 50: 12}
BOND = {20: 0.8, 25: 0.9, 30: 1.0, 35: 1.1, 40: 1.2, 45: 1.3, 50: 1.4}
# Table 22. It has no Fe550, which is given the stress of Fe500.
STEEL_TENSION = {415: 230, 500: 275, 550: 275}
LINK_TENSION, STEEL_COMPRESSION = 230, 190
# Tables 23 and 24. M40 stands for all above it.
SHEAR_STRESS = {
    20: (0.18, 0.22, 0.30, 0.35, 0.39, 0.42, 0.45, 0.47, 0.49, 0.51, 0.51, 0.51, 0.51),
    25: (0.19, 0.23, 0.31, 0.36, 0.40, 0.44, 0.46, 0.49, 0.51, 0.53, 0.55, 0.56, 0.57),
    30: (0.20, 0.23, 0.31, 0.37, 0.41, 0.45, 0.48, 0.50, 0.53, 0.55, 0.57, 0.58, 0.60),
    35: (0.20, 0.23, 0.31, 0.37, 0.42, 0.45, 0.49, 0.52, 0.54, 0.56, 0.58, 0.60, 0.62),
    40: (0.20, 0.23, 0.32, 0.38, 0.42, 0.46, 0.49, 0.52, 0.55, 0.57, 0.60, 0.62, 0.63),
}
MAXIMUM_SHEAR_STRESS = {20: 1.8, 25: 1.9, 30: 2.2, 35: 2.3, 40: 2.5}


@formula("m", "", "B-1.3")
def modular_ratio(sigma_cbc: u.MPa) -> Num:
    """Modular ratio (IS 456 B-1.3)."""
    return 280 / (3 * sigma_cbc)


@formula("k", "")
def balanced_axis(m: Num, sigma_cbc: u.MPa, sigma_st: u.MPa) -> Num:
    """Neutral axis factor of a balanced section (IS 456 B-1.3)."""
    return m * sigma_cbc / (m * sigma_cbc + sigma_st)


@formula("Mr", "kNm/m", "B-2.2")
def moment_by_the_steel(sigma_st: u.MPa, Ast: u.mm2_m, d: u.mm, x: u.mm) -> Num:
    """Moment at the permissible steel stress, in kNm/m (IS 456 B-2.2)."""
    return sigma_st * Ast * (d - x / 3) / 1e6


@formula("Mr", "kNm/m", "B-2.1")
def moment_by_the_concrete(sigma_cbc: u.MPa, d: u.mm, x: u.mm) -> Num:
    """Moment at the permissible concrete stress, in kNm/m (IS 456 B-2.1)."""
    return sigma_cbc * b * x / 2 * (d - x / 3) / 1e6


@formula("Mr", "kNm/m")
def moment_of_resistance(M_steel: u.kNm_m, M_concrete: u.kNm_m) -> Num:
    """Moment of resistance, in kNm/m (IS 456 B-1.3). The steel governs an under-reinforced
    section, and the concrete an over-reinforced one."""
    return minimum(M_steel, M_concrete)


@formula("Ast", "mm²/m")
def steel_for_axis(m: Num, x: u.mm, d: u.mm) -> Num:
    """Steel that puts the neutral axis at a depth, in mm²/m (IS 456 B-1.3)."""
    return b * x**2 / (2 * m * (d - x))


@formula("x", "mm")
def axis_at_full_compression(sigma_cbc: u.MPa, M: u.kNm_m, d: u.mm) -> Num:
    """Neutral axis with the concrete fully stressed, in mm (IS 456 B-1.3)."""
    return 1.5 * d * (1 - sqrt(1 - 8 * 1e6 * M / (3 * sigma_cbc * b * d**2)))


@formula("τc", "MPa", "Table 23")
def shear_stress(fck: int, pt: Num) -> Num:
    """Permissible shear stress, in MPa (IS 456 Table 23)."""
    return interp(pt, STEEL_PERCENT, SHEAR_STRESS[min(fck, 40)])


@formula("Ast", "mm²/m", "B-2.2")
def steel_for_pull(T: u.kN_m, sigma_st: u.MPa) -> Num:
    """Steel needed for a tension, in mm²/m (IS 456 B-2.2)."""
    return 1000 * T / sigma_st


@formula("Asv", "mm²/m", "B-5.4")
def links_for_shear(V: u.kN, tau_c: u.MPa, bw: u.mm, d: u.mm, sigma_sv: u.MPa) -> Num:
    """Stirrups needed for shear, in mm²/m (IS 456 B-5.4)."""
    return maximum(1000 * V - tau_c * bw * d, 0) * 1000 / (sigma_sv * d)


@formula("Ld", "mm", "26.2.1, B-2.1.2")
def development_length(dia: u.mm, sigma_st: u.MPa, tau_bd: u.MPa) -> Num:
    """Development length, in mm (IS 456 26.2.1, B-2.1.2)."""
    return dia * sigma_st / (4 * 1.6 * tau_bd)
