"""The formulas of EN 1992-1-1:2004, for a strip 1000 mm wide and concrete up to C50/60."""

from numpy import maximum, minimum, sqrt

from retwall_cad.core import Num, formula
from retwall_cad.core import units as u

b: u.mm_m = 1000
Es: u.MPa = 200_000


@formula("fcd", "MPa", "3.1.6")
def design_strength(alpha: Num, fck: u.MPa, gamma_c: Num) -> Num:
    """Design compressive strength, in MPa (EN 1992-1-1 3.1.6)."""
    return alpha * fck / gamma_c


@formula("fyd", "MPa", "3.2.7")
def design_yield(fyk: u.MPa, gamma_s: Num) -> Num:
    """Design yield strength, in MPa (EN 1992-1-1 3.2.7)."""
    return fyk / gamma_s


@formula("fctm", "MPa", "Table 3.1")
def mean_tensile_strength(fck: u.MPa) -> Num:
    """Mean tensile strength, in MPa (EN 1992-1-1 Table 3.1)."""
    return 0.3 * fck ** (2 / 3)


@formula("fctd", "MPa", "3.1.6")
def design_tensile_strength(alpha: Num, fctm: u.MPa, gamma_c: Num) -> Num:
    """Design tensile strength, in MPa (EN 1992-1-1 3.1.6)."""
    return alpha * 0.7 * fctm / gamma_c


@formula("Ecm", "MPa", "Table 3.1")
def concrete_modulus(fck: u.MPa) -> Num:
    """Secant modulus of the concrete, in MPa (EN 1992-1-1 Table 3.1)."""
    return 22_000 * ((fck + 8) / 10) ** 0.3


@formula("αe", "")
def modular_ratio(Ecm: u.MPa) -> Num:
    """Modular ratio (EN 1992-1-1 7.3.4)."""
    return Es / Ecm


@formula("As,lim", "mm²/m", "5.6.3")
def limiting_steel(fcd: u.MPa, fyd: u.MPa, d: u.mm) -> Num:
    """Most steel for a ductile section, in mm²/m (EN 1992-1-1 5.6.3)."""
    return 0.8 * 0.45 * d * b * fcd / fyd


@formula("x", "mm", "3.1.7")
def neutral_axis(As: u.mm2_m, fyd: u.MPa, fcd: u.MPa) -> Num:
    """Depth of the neutral axis, in mm (EN 1992-1-1 3.1.7)."""
    return As * fyd / (0.8 * fcd * b)


@formula("MRd", "kNm/m", "6.1")
def moment_of_resistance(As: u.mm2_m, fyd: u.MPa, d: u.mm, x: u.mm) -> Num:
    """Design moment of resistance, in kNm/m (EN 1992-1-1 6.1)."""
    return As * fyd * (d - 0.4 * x) / 1e6


@formula("As", "mm²/m", "6.1")
def steel_for_moment(fcd: u.MPa, fyd: u.MPa, MEd: u.kNm_m, d: u.mm) -> Num:
    """Steel needed for a moment, in mm²/m (EN 1992-1-1 6.1)."""
    return fcd / fyd * (1 - sqrt(1 - 2 * 1e6 * MEd / (fcd * b * d**2))) * b * d


@formula("As", "mm²/m", "6.1")
def steel_for_pull(NEd: u.kN_m, fyd: u.MPa) -> Num:
    """Steel needed for a tension, in mm²/m (EN 1992-1-1 6.1)."""
    return 1000 * NEd / fyd


@formula("k", "", "6.2.2")
def size_factor(d: u.mm) -> Num:
    """Size factor on shear (EN 1992-1-1 6.2.2)."""
    return minimum(1 + sqrt(200 / d), 2)


@formula("vRd,c", "MPa", "6.2.2")
def shear_stress(C: Num, gamma_c: Num, k: Num, pt: Num, fck: u.MPa, Cmin: Num) -> Num:
    """Design shear stress with no links, in MPa (EN 1992-1-1 6.2.2)."""
    return maximum(C / gamma_c * k * (minimum(pt, 2) * fck) ** (1 / 3), Cmin * k**1.5 * sqrt(fck))


@formula("β", "", "6.2.2(6)")
def short_span_share(av: u.mm, d: u.mm) -> Num:
    """Share of a load near a support that counts (EN 1992-1-1 6.2.2(6))."""
    return minimum(maximum(av / (2 * d), 0.25), 1)


@formula("ν", "", "6.2.2(6)")
def strut_factor(fck: u.MPa) -> Num:
    """Strength factor for concrete cracked in shear (EN 1992-1-1 6.2.2(6))."""
    return 0.6 * (1 - fck / 250)


@formula("VRd,c", "kN/m", "6.2.2")
def shear_resistance(v: u.MPa, d: u.mm) -> Num:
    """Design shear resistance with no links, in kN/m (EN 1992-1-1 6.2.2)."""
    return v * b * d / 1000


@formula("VRd,c", "kN/m", "6.2.2(6)")
def shear_near_support(v: u.MPa, beta: Num, nu: Num, fcd: u.MPa, d: u.mm) -> Num:
    """Design shear resistance near a support, in kN/m (EN 1992-1-1 6.2.2(6))."""
    return minimum(v / beta, 0.5 * nu * fcd) * b * d / 1000


@formula("VRd,max", "kN", "6.2.3")
def greatest_beam_shear(nu: Num, fcd: u.MPa, bw: u.mm, d: u.mm, cot: Num) -> Num:
    """Shear that crushes a web, in kN (EN 1992-1-1 6.2.3)."""
    return bw * 0.9 * d * nu * fcd / (cot + 1 / cot) / 1000


@formula("Asw", "mm²/m", "6.2.3")
def links_for_shear(VEd: u.kN, d: u.mm, fyd: u.MPa, cot: Num) -> Num:
    """Links needed for shear, in mm²/m (EN 1992-1-1 6.2.3)."""
    return 1000 * VEd * b / (0.9 * d * fyd * cot)


@formula("Asw,min", "mm²/m", "9.2.2")
def least_links(fck: u.MPa, fyk: u.MPa, bw: u.mm) -> Num:
    """Least links, in mm²/m (EN 1992-1-1 9.2.2)."""
    return 0.08 * sqrt(fck) / fyk * bw * b


@formula("As,min", "mm²/m", "7.3.2, 9.2.1.1")
def least_steel(fctm: u.MPa, fyk: u.MPa, d: u.mm, h: u.mm) -> Num:
    """Least tension steel, in mm²/m (EN 1992-1-1 7.3.2, 9.2.1.1)."""
    return maximum(maximum(0.26 * fctm / fyk, 0.0013) * d, 0.4 * fctm / fyk * h / 2) * b


@formula("As,min", "mm²", "9.2.1.1")
def least_beam_steel(fctm: u.MPa, fyk: u.MPa, bw: u.mm, d: u.mm) -> Num:
    """Least tension steel in a beam, in mm² (EN 1992-1-1 9.2.1.1)."""
    return maximum(0.26 * fctm / fyk, 0.0013) * bw * d


@formula("ρp,eff", "", "7.3.2, 7.3.4")
def effective_ratio(As: u.mm2_m, h: u.mm, d: u.mm, x: u.mm) -> Num:
    """Steel ratio of the effective tension area (EN 1992-1-1 7.3.2, 7.3.4)."""
    return As / (b * minimum(2.5 * (h - d), (h - x) / 3))


@formula("εsm", "", "7.3.4")
def mean_strain(sigma_s: u.MPa, fctm: u.MPa, rho: Num, alpha_e: Num) -> Num:
    """Mean strain of the steel less the concrete's (EN 1992-1-1 7.3.4)."""
    return maximum(sigma_s - 0.4 * fctm / rho * (1 + alpha_e * rho), 0.6 * sigma_s) / Es


@formula("sr,max", "mm", "7.3.4")
def crack_spacing(k3: Num, c: u.mm, k4: Num, dia: u.mm, rho: Num) -> Num:
    """Greatest crack spacing, in mm (EN 1992-1-1 7.3.4)."""
    return k3 * c + 0.8 * 0.5 * k4 * dia / rho


@formula("sr,max", "mm", "7.3.4")
def crack_spacing_between_wide_bars(h: u.mm, x: u.mm) -> Num:
    """Greatest crack spacing between wide bars, in mm (EN 1992-1-1 7.3.4)."""
    return 1.3 * (h - x)


@formula("wk", "mm", "7.3.4")
def crack_width(sr: u.mm, eps_sm: Num) -> Num:
    """Crack width, in mm (EN 1992-1-1 7.3.4)."""
    return sr * eps_sm


@formula("fbd", "MPa", "8.4.2")
def bond_stress(eta_1: Num, fctd: u.MPa) -> Num:
    """Design bond stress, in MPa (EN 1992-1-1 8.4.2)."""
    return 2.25 * eta_1 * fctd


@formula("lbd", "mm", "8.4.3, 8.4.4")
def anchorage_length(dia: u.mm, fyd: u.MPa, fbd: u.MPa) -> Num:
    """Design anchorage length, in mm (EN 1992-1-1 8.4.3, 8.4.4)."""
    return dia / 4 * fyd / fbd


@formula("lb,min", "mm", "8.4.4")
def least_anchorage(lb: u.mm, dia: u.mm) -> Num:
    """Least anchorage length, in mm (EN 1992-1-1 8.4.4)."""
    return maximum(maximum(0.3 * lb, 10 * dia), 100)


@formula("l0", "mm", "8.7.3")
def lap_length(alpha_6: Num, lb: u.mm, dia: u.mm) -> Num:
    """Design lap length, in mm (EN 1992-1-1 8.7.3)."""
    return maximum(maximum(alpha_6 * lb, 15 * dia), 200)


@formula("Le", "mm", "9.2.1.3")
def cutoff_extension(al: u.mm, lbd: u.mm) -> Num:
    """Length past the theoretical cut-off, in mm (EN 1992-1-1 9.2.1.3)."""
    return al + lbd


@formula("e0", "mm", "6.1(4)")
def least_eccentricity(h: u.mm) -> Num:
    """Least eccentricity, in mm (EN 1992-1-1 6.1(4))."""
    return maximum(h / 30, 20)


@formula("e", "mm", "5.2(7), 5.8.8")
def added_eccentricity(l0: u.mm, K: Num, fyd: u.MPa, d: u.mm) -> Num:
    """Eccentricity from imperfection and sway, in mm (EN 1992-1-1 5.2(7), 5.8.8)."""
    return l0 / 400 + K * fyd / (Es * 0.45 * d) * l0**2 / 10


@formula("beff", "mm", "5.3.2.1")
def flange_width(bw: u.mm, l0: u.mm, s: u.mm) -> Num:
    """Effective flange width, in mm (EN 1992-1-1 5.3.2.1)."""
    return minimum(bw + 2 * minimum(0.1 * (s - bw) + 0.1 * l0, 0.2 * l0), s)


@formula("l0t", "mm")
def longest_unbraced(bw: u.mm, h: u.mm) -> Num:
    """Longest beam with no lateral restraint, in mm (EN 1992-1-1 5.9(3))."""
    return 50 * bw / (h / bw) ** (1 / 3)


@formula("As", "mm²/m", "6.4.4")
def steel_both_ways(Ay: u.mm2_m, Ax: u.mm2_m) -> Num:
    """Geometric mean of the steel each way, in mm²/m (EN 1992-1-1 6.4.4)."""
    return sqrt(Ay * Ax)


@formula("vRd", "MPa", "6.4.4(2)")
def punching_strength(v: u.MPa, d: u.mm, a: u.mm) -> Num:
    """Design punching stress, in MPa (EN 1992-1-1 6.4.4(2))."""
    return v * 2 * d / a


@formula("vRd,max", "MPa", "6.4.5(3)")
def crushing_at_the_column(nu: Num, fcd: u.MPa) -> Num:
    """Greatest punching stress at a column's face, in MPa (EN 1992-1-1 6.4.5(3))."""
    return 0.4 * nu * fcd


@formula("β", "", "6.4.3(3)")
def factor_for_eccentricity(k: Num, e: u.mm, m: u.mm, least: Num) -> Num:
    """Factor on punching for eccentricity (EN 1992-1-1 6.4.3(3))."""
    return maximum(1 + k * e / m, least)


@formula("As,min", "mm²", "9.5.2(2)")
def least_starters(N: u.kN, fyd: u.MPa, Ac: u.mm2) -> Num:
    """Least steel in a column, in mm² (EN 1992-1-1 9.5.2(2))."""
    return maximum(0.1 * 1000 * N / fyd, 0.002 * Ac)


@formula("φm,min", "mm", "8.3(3)")
def least_mandrel(Fbt: u.kN, s: u.mm, c: u.mm, dia: u.mm, fcd: u.MPa) -> Num:
    """Least mandrel diameter, in mm (EN 1992-1-1 8.3(3))."""
    return 1000 * Fbt * (1 / minimum(s / 2, c + dia / 2) + 1 / (2 * dia)) / fcd


@formula("σRd,max", "MPa", "6.5.2(2)")
def strut_strength(nu: Num, fcd: u.MPa) -> Num:
    """Design strength of a strut, in MPa (EN 1992-1-1 6.5.2(2))."""
    return nu * fcd
