"""The transverse bending of sheet piles under differential water pressure (EN 1993-5, 5.2.4)."""

from shorecalc.api import Length, Ratio, Size, bad_option, equation, given, note, show, sqrt, table
from shorecalc_eurocode.steel.basis import ID, Member

# Table 5-2: ρ_P by the head in m, and then by the slenderness.
_HEADS, _SLENDERNESS = (5.0, 10.0, 15.0, 20.0), (20.0, 30.0, 40.0, 50.0)
_FACTORS = ((1.0, 1.0, 1.0, 1.0), (0.99, 0.97, 0.95, 0.87), (0.98, 0.96, 0.92, 0.76), (0.98, 0.94, 0.88, 0.60))


@equation("λ_P", title="Slenderness under water pressure", cite="Table 5-2")
def _slenderness(b: Size, c_w: Size, t_f: Size, t_w: Size, epsilon: Ratio) -> Ratio:
    return max(b, c_w / sqrt(2)) / (min(t_f, t_w) * epsilon)


def _between(x: float, xs: tuple[float, ...], ys: tuple[float, ...]) -> float:
    i = min(max(sum(each <= x for each in xs), 1), len(xs) - 1)
    return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1])


def water_factor(member: Member, epsilon: float, head: float, b: float | None) -> float:
    """ρ_P, for a flange of width `b`."""
    section = member.section
    if member.options.water_factor is not None:
        return given("ρ_P", member.options.water_factor, Ratio, "Factor for water pressure, as given")
    if head <= 0:
        return 1.0
    given("w", head, Length, "Maximum differential head of water, with no load factor")
    if head <= (free := _HEADS[-1] if section.interlocks == "neutral-axis" else _HEADS[0]) * (1 + 1e-9):
        note(f"A head of up to {show(free, Length)} does not reduce this profile's resistance.", cite="5.2.4")
        return 1.0
    why = "the section lacks the dimensions that Table 5-2 needs"
    if b and section.web_height and section.flange_thickness and section.web_thickness:
        lam = _slenderness(b, section.web_height, section.flange_thickness, section.web_thickness, epsilon)
        if head <= _HEADS[-1] and lam <= _SLENDERNESS[-1]:
            columns = [("w", Length), *((f"λ_P = {each:g}", Ratio) for each in _SLENDERNESS)]
            rows = [(w, *row) for w, row in zip(_HEADS, _FACTORS, strict=True)]
            table("Factor for water pressure", columns, rows, cite="Table 5-2", note="Under 20, λ_P is taken as 20.")
            by_head = tuple(_between(max(lam, _SLENDERNESS[0]), _SLENDERNESS, row) for row in _FACTORS)
            return given("ρ_P", _between(head, _HEADS, by_head), Ratio, "Factor for water pressure, interpolated")
        why = f"Table 5-2 ends at a head of 20 m and a slenderness of 50, where this section has {lam:.1f}"
    problem = f"This is missing. A differential head of {show(head, Length)} weakens the sheets, and {why}."
    raise bad_option(ID, "water_factor", problem, "Add the mill's value, or choose another section.")
