"""The options of the check, and the buildings that they name."""

from typing import Literal

from shorecalc.api import REQUIRED, Length, Ratio, Size, bad_option, option, options, when

ID = "ground-movement"


@options
class Building:
    name: str = option(REQUIRED, "Name")
    distance: Length = option(REQUIRED, "Distance from the wall to the near side", at_least=0)
    length: Length = option(REQUIRED, "Length at right angles to the wall", at_least=0.1, usual=(2, 300))
    height: Length = option("10 ft", "Height", at_least=0.1, usual=(2, 300))


@options
class Options:
    ground: Literal["sand", "stiff-clay", "soft-clay"] | None = option(
        None, "Kind of ground", otherwise="found from the layers", help="Medium clay counts as soft."
    )
    supports: Literal["flexible", "stiff"] = option(
        "flexible",
        "Stiffness of the support system",
        help="In stiff clay, the lateral movement is 0.8 % of H with flexible supports and 0.3 % with stiff ones.",
    )
    heave_factor: Ratio | None = option(
        None,
        when("clay", "Factor of safety against heave"),
        above=0,
        usual=(1, 10),
        otherwise="that of a wide cut",
        help='For a narrow cut, take it from "base-stability".',
    )
    buildings: tuple[Building, ...] = option(
        (),
        "Neighboring buildings",
        help='Write them like [{ name = "Library", distance = "10 ft", length = "40 ft", height = "25 ft" }]. The '
        "distance is to the near side, and the length is at right angles to the wall. The height is 10 ft if left out.",
    )
    settlement_limit: Size | None = option(None, "Maximum allowable settlement", above=0, usual=(0.003, 0.3))
    lateral_limit: Size | None = option(None, "Maximum allowable lateral movement", above=0, usual=(0.003, 0.3))
    category_limit: int | None = option(
        None,
        "Maximum allowable damage category",
        at_least=0,
        at_most=3,
        help="0 is negligible, 1 very slight, 2 slight and 3 moderate.",
    )

    def __attrs_post_init__(self) -> None:
        names = [each.name.strip() for each in self.buildings]
        if not all(names) or len(set(names)) < len(names):
            raise bad_option(ID, "buildings", "A name is blank or is used twice.", "Give each building its own name.")
        if self.category_limit is not None and not names:
            raise bad_option(ID, "category_limit", "There is no building for this limit.", "Add buildings.")
