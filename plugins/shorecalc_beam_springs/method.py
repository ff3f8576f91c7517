"""The method as it is offered. Its numerical modules load only when it runs."""

from shorecalc.api import (
    EmbedmentAnalysis,
    NotApplicable,
    PileResponse,
    Source,
    Wall,
    when,
)
from shorecalc_beam_springs.options import ID, NEEDS_MODULUS, Options, Stages


def _analyze(wall: Wall, stages: Stages, options: Options) -> list[tuple[PileResponse, ...]]:
    if stages[-1][2].by_diagram:
        raise NotApplicable(
            "springs need limit pressures, and the active model is an apparent or given diagram. "
            'Set methods.active to a theory, such as "rankine" or "coulomb"'
        )
    for soil, _, _ in wall.layers(0.0, wall.height):  # asked for at once; deeper layers wait for the toe
        if soil.subgrade_modulus is None:
            soil.need("modulus", NEEDS_MODULUS)
    from shorecalc_beam_springs.analysis import analyze

    return analyze(wall, stages, options)


BEAM_SPRINGS = EmbedmentAnalysis(
    id=ID,
    title="Beam on elastoplastic soil springs",
    source=Source(
        "Hetényi (1946) and Schmitt (1995)",
        "Hetényi, M. (1946). Beams on Elastic Foundation. University of Michigan Press. Schmitt, P. (1995). Méthode "
        "empirique d'évaluation du coefficient de réaction du sol vis-à-vis des ouvrages de soutènement souples. "
        "Revue Française de Géotechnique, 71.",
    ),
    options=Options,
    analyze_stages=_analyze,
    supported=True,
    later_stages=True,
    takes_diagram=False,
    assumptions=(
        "The pile is elastic. The soil on each face starts at rest, is linear between the selected active and passive "
        "pressures, and keeps its slip from stage to stage.",
        when(("water", "surcharge"), "Net water and surcharges that are not uniform are fixed loads."),
        when(
            "supports",
            "Supports are elastic and act one way. A row is jacked to its prestress and locked before the next cut.",
        ),
        "The factor of safety divides the passive resistance on both faces and sets the embedment, by limit analysis "
        "of every stage, with no 20 % added. Forces and deflection are the whole pile's, without that factor.",
    ),
    limits=(
        "Deflection is an estimate that rests on the subgrade modulus.",
        when(
            ("supports", "lagging"),
            "Springs do not arch, so the upper supports and the lagging may carry more than is found; compare an "
            "apparent envelope.",
        ),
        "Movement of the whole soil mass, creep and the effect of axial load on bending are left out.",
        when("anchors", "So is movement of the bond zones."),
        when("water", "So is seepage."),
        when(
            lambda wall, _: any(x.subgrade_modulus is None for x in wall.soils) or wall.later,
            "In Schmitt's rule, Young's modulus stands for E_M/α.",
        ),
        when(
            "soldier-piles",
            when(
                lambda wall, _: any(x.subgrade_modulus is None for x in wall.soils) or wall.later,
                "The rule is for continuous walls; here a soldier pile's rigidity is spread over the spacing.",
            ),
        ),
    ),
    verification=(
        "It has not been compared with field measurements.",
        "Schmitt's rule was confirmed from other programs' statements of it, not from the paper.",
    ),
)
