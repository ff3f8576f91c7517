"""The options of `eurocode-3`, and what every member's check starts from."""

from typing import Literal, NamedTuple

from shorecalc.api import Ratio, Section, Weight, option, options, when

ID = "eurocode-3"
WHY = f'"{ID}" needs it'


@options
class Options:
    gamma_m0: Ratio = option(1.0, "Partial factor for cross-sections, γ_M0", at_least=1, at_most=2)
    gamma_m1: Ratio = option(
        1.1,
        "Partial factor for buckling, γ_M1",
        at_least=1,
        at_most=2,
        help="The default is that of piling, and serves every member. EN 1993-1-1 has 1.0 for buildings.",
    )
    sheet_class: int | None = option(
        None,
        "Class of the sheet piling",
        at_least=2,
        at_most=3,
        help="It is for a section with no flange dimensions, from the mill's table. It never betters a computed class.",
    )
    water_factor: Ratio | None = option(
        None,
        when("sheet-piling", when("water", "Factor on a sheet's yield strength for water pressure, ρ_P")),
        above=0,
        at_most=1,
        otherwise="from Table 5-2",
        help="It applies to Z piles under more than 5 m of differential head.",
    )
    strut_load: Weight = option(
        0.0,
        when("struts", "Incidental load on each strut"),
        at_least=0,
        help="This variable load bends the strut, as its weight does.",
    )
    gamma_g: Ratio = option(
        1.35, when("supports", "Factor on a strut's weight and on preloads, γ_G"), at_least=1, at_most=2
    )
    gamma_q: Ratio = option(1.5, when("struts", "Factor on incidental and thermal loads, γ_Q"), at_least=1, at_most=2)
    waler_spans: Literal["simple", "continuous"] = option(
        "simple",
        when("walers", "Span condition of walers on sheet piling"),
        help="A continuous waler needs three or more equal spans.",
    )
    waler_test_factor: Ratio = option(
        1.33,
        when("walers", when("anchors", "Anchor test load factor for walers")),
        at_least=1,
        at_most=3,
        help="This is the test load divided by the load with no factors. The default is not from the Eurocodes.",
    )


class Member(NamedTuple):
    id: str  # starts each check's id, as "pile" does
    title: str
    key: str  # of its section, in the project
    section: Section  # one of a pair
    sharing: int  # 2 for a pair
    f_y: float
    E: float
    options: Options

    def needs(self, *names: str) -> list[float]:
        return self.section.need_all(*names, why=WHY)

    @property
    def is_welded(self) -> bool:
        """A user's own section may be, so it takes the stricter rules."""
        return not self.section.family

    @property
    def is_tube(self) -> bool:
        return self.section.shape in ("box", "round")


class Lengths(NamedTuple):
    """For buckling; 0 is continuous bracing."""

    L_y: float  # about the strong axis
    L_z: float  # about the weak axis, and in twist
    sways: bool = False
