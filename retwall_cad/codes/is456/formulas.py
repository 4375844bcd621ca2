"""The formulas of IS 456:2000, for a strip 1000 mm wide. Stresses are in MPa."""

from numpy import clip, hypot, interp, maximum, minimum, sqrt

from retwall_cad.codes.is456.materials import SHEAR_STRESS, STEEL_PERCENT
from retwall_cad.core import Num, formula
from retwall_cad.core import units as u

b: u.mm_m = 1000
Es: u.MPa = 200_000


@formula("Mu,lim", "kNm/m", "G-1.1(c)")
def limiting_moment(fck: u.MPa, k: Num, d: u.mm) -> Num:
    """Limiting moment of a singly reinforced section, in kNm/m (IS 456 G-1.1(c))."""
    return 0.36 * k * (1 - 0.42 * k) * fck * b * d**2 / 1e6


@formula("Ast,lim", "mm²/m", "G-1.1(a)")
def limiting_steel(fck: u.MPa, fy: u.MPa, k: Num, d: u.mm) -> Num:
    """Steel at the limiting moment, in mm²/m (IS 456 G-1.1(a))."""
    return 0.36 * fck * b * k * d / (0.87 * fy)


@formula("Mu,R", "kNm/m", "G-1.1(b)")
def moment_of_resistance(fck: u.MPa, fy: u.MPa, Ast: u.mm2_m, d: u.mm) -> Num:
    """Moment of resistance, in kNm/m (IS 456 G-1.1(b))."""
    return 0.87 * fy * Ast * d * (1 - Ast * fy / (b * d * fck)) / 1e6


@formula("Ast", "mm²/m", "G-1.1(b)")
def steel_for_moment(fck: u.MPa, fy: u.MPa, Mu: u.kNm_m, d: u.mm) -> Num:
    """Steel needed for a moment, in mm²/m (IS 456 G-1.1(b))."""
    return fck / (2 * fy) * (1 - sqrt(1 - 4 * 1e6 * Mu / (0.87 * fck * b * d**2))) * b * d


@formula("τc", "MPa", "Table 19")
def shear_stress(fck: int, pt: Num) -> Num:
    """Design shear strength of concrete, in MPa (IS 456 Table 19)."""
    return interp(pt, STEEL_PERCENT, SHEAR_STRESS[min(fck, 40)])


@formula("k", "", "40.2.1.1")
def thin_slab_factor(D: u.mm) -> Num:
    """Factor on shear in a thin slab (IS 456 40.2.1.1)."""
    return clip(1.6 - D / 500, 1, 1.3)


@formula("k", "", "40.5.1")
def short_span_factor(d: u.mm, av: u.mm) -> Num:
    """Factor on shear near a support (IS 456 40.5.1)."""
    return maximum(2 * d / av, 1)


@formula("Vu,R", "kN/m", "40.2")
def shear_resistance(k: Num, tau_c: u.MPa, tau_c_max: u.MPa, d: u.mm) -> Num:
    """Shear resistance with no stirrups, in kN/m (IS 456 40.2)."""
    return minimum(k * tau_c, tau_c_max / 2) * b * d / 1000


@formula("Ec", "MPa", "6.2.3.1")
def concrete_modulus(fck: u.MPa) -> Num:
    """Modulus of the concrete, in MPa (IS 456 6.2.3.1)."""
    return 5000 * sqrt(fck)


@formula("m", "")
def modular_ratio(Ec: u.MPa) -> Num:
    """Modular ratio (IS 456 Annex F)."""
    return Es / Ec


@formula("εm", "", "Annex F")
def mean_surface_strain(fs: u.MPa, As: u.mm2_m, h: u.mm, d: u.mm, x: u.mm) -> Num:
    """Mean strain at the surface (IS 456 Annex F). Earth load is sustained, so the concrete
    between cracks keeps only 0.55 MPa."""
    return maximum(
        fs / Es * (h - x) / (d - x) - 0.55 * b * (h - x) ** 2 / (3 * Es * As * (d - x)), 0
    )


@formula("acr", "mm", "Annex F")
def distance_to_bar(s: u.mm, h: u.mm, d: u.mm, dia: u.mm) -> Num:
    """Distance from a crack to the nearest bar, in mm (IS 456 Annex F)."""
    return hypot(s / 2, h - d) - dia / 2


@formula("Wcr", "mm", "Annex F")
def surface_crack_width(acr: u.mm, eps_m: Num, Cmin: u.mm, h: u.mm, x: u.mm) -> Num:
    """Crack width at the surface, in mm (IS 456 Annex F)."""
    return 3 * acr * eps_m / (1 + 2 * (acr - Cmin) / (h - x))


@formula("Ld", "mm", "26.2.1")
def development_length(dia: u.mm, fy: u.MPa, tau_bd: u.MPa) -> Num:
    """Development length, in mm (IS 456 26.2.1)."""
    return dia * 0.87 * fy / (4 * 1.6 * tau_bd)


@formula("Llap", "mm", "26.2.5.1")
def lap_length(factor: Num, Ld: u.mm, dia: u.mm) -> Num:
    """Lap length, in mm (IS 456 26.2.5.1)."""
    return factor * maximum(Ld, 30 * dia)


@formula("Pu,max", "kN/m", "32.3.2")
def slab_axial_limit(fck: u.MPa, D: u.mm) -> Num:
    """Most axial load on a wall designed as a slab, in kN/m (IS 456 32.3.2)."""
    return 0.04 * fck * b * D / 1000


@formula("Pu,R", "kN/m", "38.1")
def compression_block(fck: u.MPa, x: u.mm) -> Num:
    """Force in the stress block, in kN/m (IS 456 38.1)."""
    return 0.36 * fck * b * x / 1000


@formula("Ast", "mm²/m", "38.1")
def steel_for_pull(Tu: u.kN_m, fy: u.MPa) -> Num:
    """Steel needed for a tension, in mm²/m (IS 456 38.1)."""
    return 1000 * Tu / (0.87 * fy)


@formula("emin", "mm", "25.4")
def least_eccentricity(L: u.mm, D: u.mm) -> Num:
    """Least eccentricity, in mm (IS 456 25.4)."""
    return maximum(L / 500 + D / 30, 20)


@formula("ea", "mm", "39.7.1")
def slender_eccentricity(le: u.mm, D: u.mm) -> Num:
    """Added eccentricity of a slender member, in mm (IS 456 39.7.1)."""
    return D / 2000 * (le / D) ** 2


@formula("bf", "mm", "23.1.2")
def flange_width(l0: u.mm, bw: u.mm, Df: u.mm, s: u.mm) -> Num:
    """Effective flange width, in mm (IS 456 23.1.2)."""
    return minimum(l0 / 6 + bw + 6 * Df, s)


@formula("Vu,max", "kN", "40.2.3")
def greatest_beam_shear(tau_c_max: u.MPa, bw: u.mm, d: u.mm) -> Num:
    """Greatest shear on a web, in kN (IS 456 40.2.3)."""
    return tau_c_max * bw * d / 1000


@formula("As,min", "mm²", "26.5.1.1")
def least_beam_steel(bw: u.mm, d: u.mm, fy: u.MPa) -> Num:
    """Least tension steel in a beam, in mm² (IS 456 26.5.1.1)."""
    return 0.85 * bw * d / fy


@formula("Asv", "mm²/m", "40.4")
def links_for_shear(Vu: u.kN, tau_c: u.MPa, bw: u.mm, d: u.mm, fy: u.MPa) -> Num:
    """Stirrups needed for shear, in mm²/m (IS 456 40.4)."""
    return maximum(1000 * Vu - tau_c * bw * d, 0) * 1000 / (0.87 * fy * d)


@formula("Asv,min", "mm²/m", "26.5.1.6")
def least_links(bw: u.mm, fy: u.MPa) -> Num:
    """Least stirrups, in mm²/m (IS 456 26.5.1.6)."""
    return 0.4 * bw * 1000 / (0.87 * fy)


@formula("L,max", "mm", "23.3")
def longest_cantilever(bw: u.mm, d: u.mm) -> Num:
    """Longest cantilever with no lateral restraint, in mm (IS 456 23.3)."""
    return minimum(25 * bw, 100 * bw**2 / d)


@formula("fcr", "MPa", "6.2.2")
def flexural_strength(fck: u.MPa) -> Num:
    """Flexural tensile strength, in MPa (IS 456 6.2.2)."""
    return 0.7 * sqrt(fck)


@formula("tan α", "", "34.1.3")
def plain_spread(q0: u.MPa, fck: u.MPa) -> Num:
    """Least slope of spread in a plain footing (IS 456 34.1.3)."""
    return 0.9 * sqrt(100 * q0 / fck + 1)


@formula("fs", "MPa", "IS 1905 5.4.3")
def masonry_shear(fd: u.MPa) -> Num:
    """Permissible shear stress in masonry, in MPa (IS 1905 5.4.3)."""
    return clip(0.1 + fd / 6, 0, 0.5)


@formula("τc", "MPa", "31.6.3.1")
def punching_strength(beta_c: Num, k: Num, fck: u.MPa) -> Num:
    """Design punching stress, in MPa (IS 456 31.6.3.1)."""
    return minimum(0.5 + beta_c, 1) * k * sqrt(fck)


@formula("Ld", "mm", "26.2.1.1")
def length_in_compression(Ld: u.mm) -> Num:
    """Development length in compression, in mm (IS 456 26.2.1.1)."""
    return Ld / 1.25


@formula("σb", "MPa", "26.2.2.5")
def bearing_in_bend(Fbt: u.kN, r: u.mm, dia: u.mm) -> Num:
    """Bearing stress inside a bend, in MPa (IS 456 26.2.2.5)."""
    return 1000 * Fbt / (r * dia)


@formula("σb,max", "MPa", "26.2.2.5")
def bearing_allowed_in_bend(k: Num, fck: u.MPa, dia: u.mm, s: u.mm, c: u.mm) -> Num:
    """Bearing stress allowed inside a bend, in MPa (IS 456 26.2.2.5)."""
    return k * fck / (1 + 2 * dia / minimum(s, c + dia))


@formula("σRd,max", "MPa", "EN 1992-1-1 6.5.2(2)")
def strut_strength(fck: u.MPa) -> Num:
    """Design strength of a strut, in MPa (EN 1992-1-1 6.5.2(2)). IS 456 has no rule for struts.
    This is the Eurocode's, with IS 456's design strength."""
    return 0.6 * (1 - 0.8 * fck / 250) * 0.67 * fck / 1.5
