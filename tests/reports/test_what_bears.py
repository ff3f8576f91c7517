"""The package prints the sentences and the defaults that bear on its wall, and nothing of verification."""

import re
import tomllib

import attrs
import pytest

from shorecalc.analysis.pipeline import analyze_job
from shorecalc.api import when
from shorecalc.methods.registry import discover
from shorecalc.methods.sentences import FEATURES, bears
from shorecalc.model.schema import keys_of
from shorecalc.project.features import features_of
from shorecalc.project.inputs import list_inputs
from shorecalc_reports import basis
from support import ROOT, toml
from support import project_from as read

STARTERS = ROOT / "platform/shorecalc_app/starters"
VERIFICATION = re.compile(
    r"second-hand|paraphrase|not (been )?(opened|confirmed|seen|read|consulted|compared)|unconfirmed|agrees? with|"
    r"against the text|digest of|verified"
)
CLAY = {"unit_weight": "120 pcf", "friction_angle": "0 deg", "cohesion": "2500 psf", "bond_transfer": "6 kip/ft"}
PLUGIN = """
from shorecalc.api import MemberCheck, Source, hookimpl, when

@hookimpl
def shorecalc_member_checks():
    yield MemberCheck(
        id="acme", title="Acme's check", source=Source("Acme", "Acme (2020)."), pile=lambda *_: [],
        assumptions="Clay is undrained.", limits=["Struts are not covered.", when("rock", "Rock is intact.")],
        corrections=when(lambda wall, _: 1 / 0, "A broken condition prints."), verification="The book was not opened.",
    )
"""


def starter(name, **tables):
    return {**tomllib.loads((STARTERS / f"{name}.toml").read_text(encoding="utf-8")), **tables}


def project_from(tables, overrides=None, plugins=()):
    return read("\n".join(f"{name} = {toml(table)}" for name, table in tables.items()), overrides, plugins)


def said(*jobs, **keywords):
    cases = [analyze_job(job).cases[0] for job in jobs]
    references = [chosen.method.source.reference for case in cases for chosen in case.inputs.provided]
    html = str(basis.methods(cases, references, **keywords).body)
    return re.sub(r"<[^>]+>", "", re.sub(r'<span class="name">.*', "", html))


def listed(job):
    return {f"{table}.{entry.key}" for table, entries in list_inputs(job.cases[0]) for entry in entries}


@pytest.mark.parametrize("standard", ["fhwa", "caltrans", "aashto-lrfd", "eurocode-7"])
def test_a_dry_sand_wall_says_nothing_of_what_it_lacks(standard):
    text = said(project_from(starter("anchored", methods={"standard": standard})))
    text = text.replace("In silt or clay with no reliable drainage", "")  # a rule on where to put the water
    assert not re.findall(r"(?i)\b(clay|strut|raker|waler|tube|sheet pil|earthquake|seismic|seepage)", text)


def test_a_sentence_prints_if_it_bears_on_any_case_or_in_full():
    sand, clay = project_from(starter("anchored")), project_from(starter("anchored", soil=[CLAY]))
    rule = "clay takes no less than Rankine"
    assert rule not in said(sand)
    assert rule in said(sand, clay)
    assert rule in said(clay, sand)
    assert rule in said(sand, full=True)


def test_only_the_verification_field_speaks_of_verification():
    for offer in discover().offers.values():
        method = offer.method
        assert not VERIFICATION.findall(" ".join((*method.assumptions, *method.limits, *method.corrections))), method.id


@pytest.mark.parametrize("name", ["anchored", "sheet-pile"])
def test_verification_is_on_the_terminal_and_not_in_the_package(cli, tmp_path, name):
    result = cli("report", STARTERS / f"{name}.toml", "-o", tmp_path / "a.html")
    assert re.search(r"Before you seal: .*second-hand", str(result))
    page = re.sub(r"(?s)<(style|script).*?</\1>", "", (tmp_path / "a.html").read_text(encoding="utf-8"))
    assert not VERIFICATION.findall(page)
    assert "docs/verification.md" in page


def test_plain_strings_print_whole(tmp_path):
    (plugin := tmp_path / "acme_bears.py").write_text(PLUGIN, encoding="utf-8")
    text = said(project_from(starter("cantilever"), {"methods.checks": ["acme"]}, [plugin]))
    assert all(each in text for each in ("Clay is undrained.", "Struts are not", "A broken condition prints."))
    assert "Rock is intact" not in text
    assert "not opened" not in text


def test_an_unknown_feature_is_refused():
    with pytest.raises(ValueError, match="no feature 'caly'"):
        when("caly", "Clay is undrained.")


def test_any_of_a_tuple_will_do_and_nested_conditions_need_both():
    sentence = when(("clay", "rock"), when("water", "Text."))
    assert sentence == "Text."
    assert bears(sentence, None, None, {"rock", "water"})
    assert not bears(sentence, None, None, {"rock", "clay"})


def test_no_built_in_condition_breaks():
    """`bears` would hide the error, and print the sentence on every wall."""
    wall = project_from(starter("anchored")).cases[0].wall
    for offer in discover().offers.values():
        method, keys = offer.method, keys_of(offer.method.options).values()
        options = type("Defaults", (), {key.name: key.default for key in keys})
        for text in (*method.assumptions, *method.limits, *method.corrections, *(key.rule.doc for key in keys)):
            for test in (test for tests in getattr(text, "conditions", ()) for test in tests if callable(test)):
                test(wall, options)


def test_the_docs_name_every_feature():
    page = (ROOT / "docs/plugins/writing.md").read_text(encoding="utf-8")
    assert not [name for name in FEATURES if f"`{name}`" not in page]


def test_a_typed_option_prints_though_it_does_not_bear():
    key = "options.aisc-360.strut_load"
    assert key not in listed(project_from(starter("anchored")))
    assert key in listed(project_from(starter("anchored"), {key: "0 lb/ft"}))
    assert key in listed(project_from(starter("braced")))


@pytest.mark.parametrize(
    ("name", "standard"),
    [
        *((name, None) for name in ("cantilever", "braced", "raker", "report", "sheet-pile")),
        *(("anchored", standard) for standard in ("fhwa", "aashto-lrfd", "eurocode-7")),
    ],
)
def test_an_option_that_is_left_out_changes_no_number(name, standard):
    data = starter(name, methods={"standard": standard}) if standard else starter(name)
    job = project_from(data)
    case, shown, changes = job.cases[0], listed(job), {}
    for chosen in case.methods.selected:
        for key in keys_of(type(chosen.options)).values():
            path, value = f"options.{chosen.method.id}.{key.name}", attrs.asdict(chosen.options)[key.name]
            idle = not bears(key.rule.doc, case.wall, chosen.options, features_of(case))
            if idle and path not in shown and type(value) is float and value and key.takes == "number":
                changes[path] = value * (0.95 if value * 1.05 > (key.rule.at_most or 99) else 1.05)
    assert changes
    before, after = (analyze_job(each).cases[0].checks for each in (job, project_from(data, changes)))
    assert [(x.id, x.demand, x.capacity) for x in before] == [(x.id, x.demand, x.capacity) for x in after]
