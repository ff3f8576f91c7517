"""What the engineer should know of the methods' sources before sealing, and the package does not print."""

from collections.abc import Iterable

from shorecalc.project.case import Case
from shorecalc_app.cli.output import say, wrapped


def say_second_hand(cases: Iterable[Case]) -> None:
    ids = {chosen.method.id: None for case in cases for chosen in case.provided if chosen.method.verification}
    if ids:
        text = (
            f"These methods rest in part on second-hand or unconfirmed sources: {', '.join(ids)}. "
            "The package does not say so. `shorecalc methods ID` says how far each was verified."
        )
        say(wrapped(text, "Before you seal: "), "")
