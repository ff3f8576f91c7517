"""Chapter 8: a supported wall by free earth support, with hinges where it has several supports."""

from shorecalc.api import EmbedmentAnalysis, PileResponse, Pressures, Ratio, Wall, free_earth, option, options, when
from shorecalc_caltrans.apparent import CHAPTER_8


@options
class Options:
    factor_of_safety: Ratio = option(1.3, "Factor of safety on passive resistance", at_least=1, usual=(1, 3))


def _analyze(wall: Wall, pressures: Pressures, options: Options) -> PileResponse:
    return free_earth(wall, pressures, options.factor_of_safety, "caltrans-free-earth")


FREE_EARTH = EmbedmentAnalysis(
    id="caltrans-free-earth",
    title="Supported wall by free earth support",
    source=CHAPTER_8,
    options=Options,
    analyze=_analyze,
    cantilever=False,
    supported=True,
    assumptions=(
        when("rows", "The pile has a hinge at every support but the first."),
        "The part below the lowest support (with one support, the whole pile) balances in moment about it, and no 20 "
        "% is added.",
        "The factor of safety divides the passive resistance and sets the embedment. Support loads, shear and moment "
        "come from a second solution at a factor of 1.0.",
        "Deflection is the bending of each span between supports that do not move.",
    ),
    corrections=(
        when("full", "Example 8-1 prints 143.87 kip for each anchor, which contradicts its own 14,254 lb/ft."),
        "Where the load above a single support outweighs that below, a check of this program's own compares its moment "
        "with that of the passive pressure behind the pile.",
    ),
    verification=(
        "The hinges, the moments about the lowest support and the factor of 1.3 agree with a paraphrase of Chapter 8, "
        "and the figures with Example 8-1, which has one support. The original was not opened.",
    ),
)
