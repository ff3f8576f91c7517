"""Required and available strength, by ASD or LRFD (Section B3)."""

from typing import Any, Literal, NamedTuple

import attrs

from shorecalc.api import (
    Check,
    Demands,
    Force,
    Moment,
    Ratio,
    Source,
    Weight,
    bad_option,
    equation,
    given,
    note,
    option,
    options,
    warn,
    when,
)

SOURCE = Source(
    "AISC 360-16",
    "American Institute of Steel Construction (2016). Specification for Structural Steel Buildings, ANSI/AISC 360-16.",
)
_EARTH_LOAD_FACTOR = 1.6  # as for lateral earth pressure in ASCE 7


@options
class Options:
    method: Literal["ASD", "LRFD"] | None = option(
        None, "Design basis", otherwise=when("load-factors", "ASD; LRFD under load factors")
    )
    load_factor: Ratio | None = option(
        None,
        when("service-loads", when(lambda _, options: options.method == "LRFD", "LRFD load factor")),
        at_least=1,
        at_most=3,
        otherwise="1.6 for LRFD with no factored combination",
        help="For LRFD, every service demand is multiplied by this factor, unless the standard has its own.",
    )
    cb: Ratio = option(
        1.0, when("soldier-piles", "Lateral-torsional buckling factor of the pile, C_b"), at_least=1, at_most=3
    )
    strut_load: Weight = option(
        0.0,
        when("struts", "Incidental load on each strut"),
        at_least=0,
        help="This load acts along the strut, in addition to its own weight.",
    )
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
        help="This is the test load divided by the design load. Use 1 to leave the test out.",
    )
    support_loss: bool = option(
        False,
        when("supports", "Check of the loss of one support"),
        help="The waler and the next supports must then carry its load.",
    )


class Strength(NamedTuple):
    """A nominal strength, the limit state that sets it, and its factors."""

    nominal: float
    cite: str
    phi: float = 0.90
    omega: float = 1.67


@equation("M_r", title="Required strength")
def factored_moment(gamma: Ratio, R: Moment) -> Moment:
    return gamma * R


@equation("P_r", title="Required strength")
def factored_force(gamma: Ratio, R: Force) -> Force:
    return gamma * R


@equation("M_c", title="Design strength", cite="Eq. B3-1")
def design_moment(phi: Ratio, R_n: Moment) -> Moment:
    return phi * R_n


@equation("P_c", title="Design strength", cite="Eq. B3-1")
def design_force(phi: Ratio, R_n: Force) -> Force:
    return phi * R_n


@equation("M_c", title="Allowable strength", cite="Eq. B3-2")
def allowable_moment(R_n: Moment, Omega: Ratio) -> Moment:
    return R_n / Omega


@equation("P_c", title="Allowable strength", cite="Eq. B3-2")
def allowable_force(R_n: Force, Omega: Ratio) -> Force:
    return R_n / Omega


@equation("M_n", title="Both members of the pair")
def paired_moment(R_n: Moment) -> Moment:
    return 2 * R_n


@equation("P_n", title="Both members of the pair")
def paired_force(R_n: Force) -> Force:
    return 2 * R_n


Action = Literal["M", "V", "P"]


class Basis(NamedTuple):
    """Turns service demands into required strengths, and nominal strengths into available ones."""

    lrfd: bool
    load_factor: float
    factored: Demands | None = None  # the demands, where they already hold a standard's load factors
    accidental: bool = False  # whether the nominal strength is available in full

    @classmethod
    def of(cls, options: Options, demands: Demands) -> "Basis":
        if demands.factored:
            if options.load_factor is not None:
                warn(
                    "options.aisc-360.load_factor is not applied, since the standard's combinations have their own "
                    "load factors.",
                    id="aisc-360.load-factor-unused",
                )
            note("Load and resistance factor design (LRFD): the required strengths are the factored demands.")
            return cls(True, 1.0, demands)
        if options.method != "LRFD":
            if options.load_factor is not None:
                raise bad_option("aisc-360", "load_factor", "ASD has no load factor.", 'Remove it, or use "LRFD".')
            note("Allowable strength design (ASD): the required strengths are the service demands.")
            return cls(False, 1.0)
        note("Load and resistance factor design (LRFD): one load factor multiplies every service demand.")
        factor = options.load_factor or _EARTH_LOAD_FACTOR
        cite = "as given" if options.load_factor else "default"
        return cls(True, given("γ", factor, Ratio, "Load factor", cite=cite))

    @property
    def alpha(self) -> float:
        """Raises the required strengths to the level at which stability is evaluated (Appendix 8)."""
        return 1.0 if self.lrfd else 1.6

    def factor_on(self, load: Literal["permanent", "live", "preload"]) -> float:
        """The combinations' maximum factor, for a load that the analysis does not hold. A preload takes the soil's."""
        assert self.factored is not None
        factors = [each.combination for each in self.factored.combinations]
        return max((by.apparent or by.earth) if load == "preload" else getattr(by, load) for by in factors)

    @property
    def thermal_factor(self) -> float:
        """Temperature takes the factor on live loads."""
        return max(self.factor_on("live"), 1.0) if self.factored else 1.0

    def required(self, action: Action, service: float) -> float:
        kind: Any = Moment if action == "M" else Force
        if not self.lrfd or self.factored:
            return given(f"{action}_r", service, kind, "Required strength")
        formula = factored_moment if action == "M" else factored_force
        return formula.named(f"{action}_r", R=action)(self.load_factor, service)

    def available(self, action: Action, strength: Strength) -> float:
        if self.accidental:
            kind: Any = Moment if action == "M" else Force
            return given(f"{action}_c", strength.nominal, kind, "Available strength: the nominal strength")
        if self.lrfd:
            design = design_moment if action == "M" else design_force
            return design.named(f"{action}_c", R_n=f"{action}_n")(strength.phi, strength.nominal)
        allowable = allowable_moment if action == "M" else allowable_force
        return allowable.named(f"{action}_c", R_n=f"{action}_n")(strength.nominal, strength.omega)


def taken(demands: Demands, options: Options) -> Demands:
    """The demands that the design basis asks for."""
    return demands.service if demands.service and options.method == "ASD" else demands


def with_origin(check: Check, demands: Demands) -> Check:
    """Names the combination that governs, of those that `demands` cover."""
    row = ".".join(check.id.split(".")[:2])
    origin = demands.origins.get({"pile.bending": "moment", "pile.shear": "shear"}.get(row, row))
    return check if check.combination or origin is None else attrs.evolve(check, combination=origin.combination)


def of_pair(action: Action, one: Strength) -> Strength:
    formula = paired_moment if action == "M" else paired_force
    return one._replace(nominal=formula.named(f"{action}_n", R_n=f"{action}_n,1")(one.nominal))
