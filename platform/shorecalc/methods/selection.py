"""A method as a project selected it, and the one place through which its code is called."""

import os
from collections.abc import Callable, Iterable, Iterator
from math import isfinite
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar, get_args

import attrs

from shorecalc.errors import CannotStand, Fault, InputError, NotApplicable, PluginError
from shorecalc.mechanics.profile import Profile
from shorecalc.methods.registry import Plugin
from shorecalc.methods.types import (
    SLOTS,
    EarthPressureModel,
    EmbedmentAnalysis,
    LaggingMethod,
    MemberCheck,
    Method,
    Standard,
)
from shorecalc.model.heights import at_height
from shorecalc.model.wall import Wall
from shorecalc.record.recorder import add
from shorecalc.record.steps import Check, Note

M = TypeVar("M", bound=Method, covariant=True)
T = TypeVar("T")
_MEMBERS = ("pile.", "lagging.", "embedment.", "ground.", "stability.", "wall.")
_SOME = "a selected method needs"  # in an error from the model, which cannot know the method


class Declined(InputError):
    """A selected method does not apply to the wall."""


class SelectedMethod(NamedTuple, Generic[M]):
    slot: str
    method: M
    options: Any
    plugin: Plugin
    follows_height: bool = False  # whether an option may be a multiple of H
    chosen: bool = False  # whether the standard picked it, and not the project

    def with_factor_of_safety(self, factor: float) -> "SelectedMethod[M]":
        """An analysis with this in place of its option `factor_of_safety`, if it has one."""
        if "factor_of_safety" not in attrs.fields_dict(type(self.options)):
            return self
        try:
            return self._replace(options=attrs.evolve(self.options, factor_of_safety=factor))
        except (InputError, ValueError):  # it keeps its own, which the route then allows for
            return self

    def call(self, function: Callable[[Wall, Any, Any], T], wall: Wall, subject: object, gives: Any) -> T:
        """Runs one of the method's functions, and makes sure that it gives finite numbers of the type `gives`."""
        try:
            options = self.options
            if self.follows_height:
                options = at_height(options, wall.height, f"options.{self.method.id}")
            result = function(wall, subject, options)
        except CannotStand:
            raise
        except InputError as error:
            if type(error) is not InputError or not any(_SOME in fault.problem for fault in error.faults):
                raise
            name = f'"{self.method.id}" needs'
            raise InputError(*(x._replace(problem=x.problem.replace(_SOME, name)) for x in error.faults)) from error
        except NotApplicable as error:
            raise self.declined(str(error)) from error
        except PluginError as error:
            raise self.at_fault(str(error)) from error
        except (Exception, SystemExit) as error:
            hint = " Give the method `options=`, with your class." if "'NoOptions'" in str(error) else ""
            raise self.at_fault(f"{type(error).__name__}: {error}{_place(error)}.{hint}") from error
        if not isinstance(result, gives):
            raise self.at_fault(f"it gave {type(result).__name__}, not {_wanted(gives)}.")
        if not _is_finite(result):
            raise self.at_fault("its result holds a NaN, an infinity or something that is no number.")
        return result

    def checks(
        self,
        function: Callable[[Wall, Any, Any], Iterable[Check]],
        wall: Wall,
        subject: object,
        made: list[Check] | None = None,
    ) -> list[Check]:
        """Runs a check function, recording each check after its working. `made` keeps those ahead of any error."""

        def run(wall: Wall, subject: object, options: object) -> list[Check]:
            found = function(wall, subject, options)
            if found is None:
                raise PluginError("it gave nothing. Put `yield` before each Check.")
            checks = [] if made is None else made
            checks.extend(self.recorded([found] if isinstance(found, Check) else found))
            _require_ids(wall, checks)
            return checks

        return self.call(run, wall, subject, list)

    def recorded(self, checks: Iterable[Check]) -> Iterator[Check]:
        for check in checks:
            if not isinstance(check, Check):
                raise PluginError(f"it yielded {type(check).__name__}, not Check.")
            if check.demand is not None and check.demand < 0:
                raise PluginError(f"the demand of {check.id} is negative, so it would always pass; give its magnitude.")
            missing = check.demand is None or check.capacity is None
            reason = (
                check.reason
                or f'"{check.title}" cannot be checked: the selected methods do not give its numbers.' * missing
            )
            check = attrs.evolve(check, method=self.method.id, reason=reason)
            if check.arises or check.title:
                add(check if check.arises else Note(check.title))
            yield check

    def declined(self, reason: str) -> Declined:
        problem = f'"{self.method.id}" does not apply: {reason.rstrip(".")}.'
        return Declined(
            Fault(f"methods.{self.slot}", problem, "Choose another method; `shorecalc methods` lists them.")
        )

    def at_fault(self, what: str) -> PluginError:
        return PluginError(
            f'The method "{self.method.id}" of the plugin "{self.plugin.name}" failed: {what} '
            "Fix the plugin or choose another method; --debug shows where it failed."
        )


class Methods(NamedTuple):
    """The `[methods]` table."""

    active: SelectedMethod[EarthPressureModel] | None = None
    passive: SelectedMethod[EarthPressureModel] | None = None
    embedment: SelectedMethod[EmbedmentAnalysis] | None = None
    cantilever: SelectedMethod[EmbedmentAnalysis] | None = None
    lagging: SelectedMethod[LaggingMethod] | None = None
    checks: tuple[SelectedMethod[MemberCheck], ...] = ()
    seismic: SelectedMethod[EarthPressureModel] | None = None
    standards: tuple[SelectedMethod[Standard], ...] = ()  # the one named, then those that it is based on

    @property
    def standard(self) -> SelectedMethod[Standard] | None:
        return self.standards[0] if self.standards else None

    @property
    def selected(self) -> list[SelectedMethod[Method]]:
        single = (self.active, self.passive, self.seismic, self.embedment, self.cantilever, self.lagging)
        return [each for each in (*self.standards, *single, *self.checks) if each is not None]

    @property
    def by_slot(self) -> dict[str, SelectedMethod[Method] | None]:
        """Each slot that takes one method."""
        return {slot: getattr(self, slot) for slot in ("standard", *SLOTS) if slot != "checks"}


def _require_ids(wall: Wall, checks: list[Check]) -> None:
    """The summary, the JSON and `design` all find a check by its id."""
    members, seen = (*_MEMBERS, *[f"{support.key}." for support in wall.supports]), set()
    for check in checks:
        if not check.id.startswith(members):
            raise PluginError(f'the id "{check.id}" must start with its member: {", ".join(members)}')
        if check.id in seen:
            raise PluginError(f'it gave two checks with the id "{check.id}". For a row, start with its `support.key`.')
        seen.add(check.id)


def _wanted(gives: Any) -> str:
    names = " or ".join(each.__name__ for each in get_args(gives) or (gives,))
    helpers = {"BoardLoad": "uniform_load", "ActivePressure": "active_pressure", "Profile": "passive_pressure"}
    return names + "".join(f", which {helper} makes" for name, helper in helpers.items() if name in names)


def _place(error: BaseException) -> str:
    """The last line that ran outside the core."""
    from traceback import extract_tb

    core = str(Path(__file__).parents[1]) + os.sep
    frames = [frame for frame in extract_tb(error.__traceback__) if not frame.filename.startswith((core, "<"))]
    return f", at {frames[-1].filename}:{frames[-1].lineno}" if frames else ""


def _is_finite(value: Any) -> bool:
    if value is None:
        return True
    if isinstance(value, float):
        return isfinite(value)
    if isinstance(value, Profile):
        return not value.pieces or value.is_finite()
    if isinstance(value, (int, str)):
        return True
    if isinstance(value, (tuple, list)):
        return all(map(_is_finite, value))
    if fields := getattr(type(value), "__attrs_attrs__", None):
        return all(_is_finite(getattr(value, field.name)) for field in fields if field.name != "slips")
    return not isinstance(value, complex)
