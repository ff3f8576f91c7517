"""The types of method. Each function of a method takes the wall, what it works on, and the method's options."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, ClassVar, Literal, NamedTuple

from attrs import field, frozen, validators

from shorecalc.mechanics.boards import Board, BoardLoad, LeastThickness
from shorecalc.mechanics.earth import ActivePressure
from shorecalc.mechanics.pressures import Pressures
from shorecalc.mechanics.profile import Profile
from shorecalc.mechanics.side import Side
from shorecalc.methods.results import Demands, Envelope, GroundDemand, LaggingDemand, PileResponse
from shorecalc.model.combination import Combination
from shorecalc.model.fields import options
from shorecalc.model.load_base import Footprint
from shorecalc.model.wall import Wall
from shorecalc.record.steps import Check


class Source(NamedTuple):
    """A publication: its short name, as in "Perko and Boulden (2008)", and its full reference."""

    name: str
    reference: str


CALTRANS = Source(
    "Caltrans Trenching and Shoring Manual",
    "California Department of Transportation. Trenching and Shoring Manual, Chapter 7, Unrestrained Shoring Systems.",
)


@options
class NoOptions:
    """The options of a method that has none."""


def _sentences(text: str | Iterable[str]) -> tuple[str, ...]:
    return (text,) if isinstance(text, str) else tuple(text)


@frozen(kw_only=True, slots=False, eq=False)
class Method:
    """What every method has. Its functions raise `NotApplicable` to decline a wall, and `warn` outside their range."""

    kind: ClassVar[str]
    id: str = field(validator=validators.matches_re(r"[a-z0-9]+(-[a-z0-9]+)*"))
    title: str
    source: Source = field(validator=validators.instance_of(Source))
    options: type = NoOptions
    assumptions: tuple[str, ...] = field(default=(), converter=_sentences)
    limits: tuple[str, ...] = field(default=(), converter=_sentences)  # its range
    corrections: tuple[str, ...] = field(default=(), converter=_sentences)  # where it departs from its source
    verification: tuple[str, ...] = field(default=(), converter=_sentences)  # what is second-hand or unconfirmed
    applies: Callable[[Wall], bool] | None = None  # whether a standard should pick it for a wall


@frozen(kw_only=True, slots=False, eq=False)
class EarthPressureModel(Method):
    """Offers `active` or `envelope` for the active slot, `passive` for the passive slot, or both."""

    kind = "earth pressure"
    active: Callable[[Wall, Side, Any], ActivePressure] | None = None
    passive: Callable[[Wall, Side, Any], Profile] | None = None
    envelope: Callable[[Wall, Side, Any], Envelope] | None = None
    least_supports: int = 0  # an earlier stage with fewer takes Rankine's pressure
    seismic: bool = False  # whether its pressures hold an earthquake, so that a standard keeps it from static loads


@frozen(kw_only=True, slots=False, eq=False)
class LaggingMethod(Method):
    """Loads one board. The core finds the worst board and the thickness required."""

    kind = "lagging"
    load: Callable[[Wall, Board, Any], BoardLoad | LeastThickness]
    uses_thickness: bool = True  # False saves rerunning the method for each trial thickness


@frozen(kw_only=True, slots=False, eq=False)
class EmbedmentAnalysis(Method):
    """Analyzes the pile, and raises `CannotStand` where no embedment balances.

    It offers `analyze`, for one stage, or `analyze_stages`, for all at once: each as (name, wall, pressures).
    """

    kind = "embedment"
    analyze: Callable[[Wall, Pressures, Any], PileResponse] | None = None
    # For each stage its response, or a tuple of the steps that lead to it and then its own.
    analyze_stages: (
        Callable[[Wall, Sequence[tuple[str, Wall, Pressures]], Any], Sequence[PileResponse | tuple[PileResponse, ...]]]
        | None
    ) = None
    cantilever: bool = True  # whether it takes a wall with no supports
    supported: bool = False  # whether it takes a wall with supports
    # Whether it takes a support at the bottom of excavation; for `analyze_stages`, also rows that go or are buried.
    later_stages: bool = False
    takes_diagram: bool = True  # False keeps a standard from picking an apparent diagram for it

    def __attrs_post_init__(self) -> None:
        if (self.analyze is None) == (self.analyze_stages is None):
            raise TypeError(f'The analysis "{self.id}" must give one of `analyze` and `analyze_stages`.')


@frozen(kw_only=True, slots=False, eq=False)
class MemberCheck(Method):
    """Yields checks for the members that it covers.

    `loads` says which demands it takes: "service", with no load factors; "factored", which only a standard with load
    factors can give; or "either", the factored ones where there are any. A check of the ground takes none.
    """

    kind = "check"
    pile: Callable[[Wall, Demands, Any], Iterable[Check]] | None = None
    supports: Callable[[Wall, Demands, Any], Iterable[Check]] | None = None
    ground: Callable[[Wall, GroundDemand, Any], Iterable[Check]] | None = None
    lagging: Callable[[Wall, LaggingDemand, Any], Iterable[Check]] | None = None
    loads: Literal["service", "factored", "either"] = field(
        default="service", validator=validators.in_(("service", "factored", "either"))
    )
    covers: tuple[str, ...] = ()  # the ids of its limit states, for the verdict to name any input that they lack
    slow: bool = False  # whether it searches: it runs last, and `design` and the workbench put it off
    on_request: bool = False  # whether every standard picks it where its options are typed, and none otherwise


@frozen(kw_only=True, slots=False, eq=False)
class SurchargeType(Method):
    """A `type` of `[[surcharge]]`, named by its `id`. `options` is the class of its keys, and each load is one."""

    kind = "surcharge"
    pressure: Callable[[Wall, Side, Any], Profile] = field(validator=validators.is_callable())  # horizontal, by depth
    weight: Callable[[Wall, Any], Footprint] | None = None  # for the checks of heave and soft clay


class Findings(NamedTuple):
    """What a standard reviews, once the checks are made."""

    methods: Mapping[str, Method]  # those selected, by id
    options: Mapping[str, Any]  # of each
    pressures: Pressures  # of the finished wall, with no factors
    demands: Demands | None  # None where the wall is not analyzed or cannot stand
    checks: tuple[Check, ...]


Tables = Mapping[str, Any]


@frozen(kw_only=True, slots=False, eq=False)
class Standard(Method):
    """Says which methods and checks apply to a wall, with which defaults, and under which combinations.

    `defaults` are tables as a project file has them, or a function of the wall and the options that gives them. In
    "methods" a slot may list several ids, and takes the first that applies. What it leaves out comes from `based_on`.
    """

    kind = "standard"
    based_on: str = ""  # the id of another standard
    defaults: Tables | Callable[[Wall, Any], Tables] = field(factory=dict)
    # It takes the id of the method in each slot that is filled.
    combinations: Callable[[Wall, Mapping[str, str], Any], Iterable[Combination]] | None = None
    review: Callable[[Wall, Findings, Any], Iterable[Check]] | None = None  # its own limits, as checks or warnings
    advice: Callable[[Wall, Findings], None] | None = None  # its warnings for a project that names no standard


SLOTS = ("active", "passive", "seismic", "embedment", "cantilever", "lagging", "checks")


def fits(method: Method, slot: str) -> bool:
    """Whether a project may name the method in this slot."""
    if isinstance(method, EarthPressureModel):
        seismic = method.active if method.seismic else None
        offered = {"active": method.active or method.envelope, "passive": method.passive, "seismic": seismic}
        return offered.get(slot) is not None
    if isinstance(method, Standard):
        return slot == "standard"
    if isinstance(method, EmbedmentAnalysis):
        return slot == "embedment" or (slot == "cantilever" and method.cantilever and method.analyze is not None)
    return slot == ("lagging" if isinstance(method, LaggingMethod) else "checks")
