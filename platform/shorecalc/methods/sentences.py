"""What a method says of itself, and the walls on which each sentence bears."""

from collections.abc import Callable, Collection
from typing import Any, Literal, get_args

from shorecalc.model.wall import Wall

Feature = Literal[
    "sand", "clay", "cohesion", "rock", "layers", "wall-friction", "typed-pressure", "water", "slope", "broken-ground",
    "surcharge", "local-load", "minimum-surcharge", "traffic", "railroad", "earthquake",
    "permanent-load", "load-factors", "service-loads",
    "soldier-piles", "sheet-piling", "lagging", "tubes", "channels", "pairs", "typed-section",
    "cantilever", "supports", "one-row", "rows", "anchors", "struts", "rakers", "deadmen", "walers", "later-stages",
    "full",
]  # fmt: skip
Test = Feature | Callable[[Wall, Any], object]
FEATURES = frozenset(get_args(Feature))


class _Conditional(str):
    conditions: tuple[tuple[Test, ...], ...]


def when(condition: Test | tuple[Test, ...], text: str) -> str:
    """A sentence of a method's, or the label of an option, that the package prints only where it bears on the wall.

    The condition is the name of a feature, such as "clay"; a function of the wall and the method's options; or a
    tuple of these, of which any will do. One `when` inside another needs both. An option that is typed always prints.
    """
    tests = condition if isinstance(condition, tuple) else (condition,)
    if not tests or not all(callable(test) or test in FEATURES for test in tests):
        raise ValueError(f"`when` has no feature {condition!r}. It takes: {', '.join(sorted(FEATURES))}.")
    sentence = _Conditional(text)
    sentence.conditions = (tests, *getattr(text, "conditions", ()))
    return sentence


def bears(sentence: str, wall: Wall, options: Any, features: Collection[str]) -> bool:
    """Whether a sentence bears on a wall. A plain string always does, and so does one whose condition breaks."""
    try:
        return all(
            any(test(wall, options) if callable(test) else test in features for test in tests)
            for tests in getattr(sentence, "conditions", ())
        )
    except Exception:
        return True
