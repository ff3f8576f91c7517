"""Screening of the ground's movement behind the wall, and of damage to the buildings on it."""

from collections.abc import Iterator
from pathlib import Path

from shorecalc.api import Check, Expected, GroundDemand, MemberCheck, PublishedExample, Source, Wall, hookimpl, when
from shorecalc_ground_movement.options import ID, Options


def _ground(wall: Wall, demand: GroundDemand, options: Options) -> Iterator[Check]:
    from shorecalc_ground_movement.check import screen_movement  # a run that does not select it starts sooner

    return screen_movement(wall, demand, options)


@hookimpl
def shorecalc_member_checks() -> Iterator[MemberCheck]:
    yield MemberCheck(
        id=ID,
        title="Screening of ground movement and building damage",
        source=Source(
            "Clough and O'Rourke (1990)",
            "Clough and O'Rourke (1990) for the envelopes, and Boscardin and Cording (1989) for damage, as given in "
            "UFC 3-220-20 (2025), 2-4.4.",
        ),
        options=Options,
        ground=_ground,
        on_request=True,
        assumptions=(
            "Settlement is 0.3 % of H at the wall, and falls to zero at 2H in sand.",
            when(
                ("cohesion", lambda _, options: options.ground in ("stiff-clay", "soft-clay")),
                "In stiff clay it falls to zero at 3H. In soft to medium clay it is 1 to 2 % of H as far as 0.75H, and "
                "zero at 2H.",
            ),
            "Lateral movement has the same shape.",
            "Neither movement is less than the wall's computed deflection.",
            when(
                lambda _, options: options.buildings,
                "A building has masonry bearing walls on shallow footings, and follows the ground.",
            ),
        ),
        limits=(
            "This is screening, and no prediction. The envelopes leave out dewatering and poor workmanship, and take "
            "no account of heavy surcharges or earthquakes. Some walls in stiff clay and sand have moved 0.5 % of H.",
            when(
                "full",
                "It declines a cantilever, a factor of safety against heave under 1.2, an endless slope, ground that "
                "falls away in front, and a cut in rock.",
            ),
            when(
                "cohesion",
                "Only φ = 0 marks a layer as soft clay. Where a soft clay has drained strengths, type the kind of "
                "ground.",
            ),
        ),
        corrections=(
            "The rules for the kind of ground, for mixed ground and for a slope, the line between 1 % and 2 %, and "
            "the limit of 1.2 are this program's.",
            "In sand and in soft clay, this program takes the lateral movement as equal to the settlement. The source "
            "has a mean of 0.2 % of H for sand, and a chart for soft clay that is not used.",
            when(
                lambda _, options: options.buildings,
                "The principal strain by Mohr's circle stands in for Boscardin and Cording's chart.",
            ),
            when(
                lambda _, options: options.buildings,
                "Strains are over the nearest part of a building, as long as it is high, and not over its whole "
                "length.",
            ),
            when(
                ("clay", lambda _, options: options.ground == "soft-clay"),
                when(
                    lambda _, options: options.buildings,
                    "On the flat part of the envelope for soft clay they are those of the sloping part.",
                ),
            ),
        ),
        verification=(
            "The papers were not opened: the envelopes and the limits of strain are second-hand. No published worked "
            "example or field record has been compared.",
        ),
    )


@hookimpl
def shorecalc_published_examples() -> Iterator[PublishedExample]:
    yield PublishedExample(
        name="movement-stiff-clay",
        title="A building beside a braced cut in stiff clay",
        source="Clough and O'Rourke's envelope for stiff clay, in closed form",
        file=Path(__file__).with_name("movement-stiff-clay.toml"),
        expected=[
            Expected("specified/ground.settlement", "30 mm", 1e-6, "closed form"),
            Expected("specified/ground.lateral_movement", "30 mm", 1e-6, "closed form"),
            Expected("checks/ground.building_1_damage/demand", "0.0012071", 1e-4, "closed form"),
            Expected("specified/ground.building_1_category", "2", 1e-6, "closed form"),
        ],
        remarks="It is not published. With H = 10 m, β and ε_h are 30 mm over 30 m, so ε is 0.001 (1 + √2)/2.",
    )
