"""The workbench's routes. They are private: only its own page calls them."""

from collections.abc import Awaitable, Callable
from pathlib import Path
from threading import Lock
from typing import Any, NamedTuple
from urllib.parse import urlencode

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, JSONResponse, PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp

import shorecalc_reports
from shorecalc.analysis.tracing import trace_job
from shorecalc.errors import ShorecalcError
from shorecalc.project.job import Job
from shorecalc.studies.comparison import compare_methods
from shorecalc.studies.design import design_job, spacings_between
from shorecalc_app.workbench import views
from shorecalc_app.workbench.draft import ChangedOnDisk
from shorecalc_app.workbench.guards import Guard
from shorecalc_app.workbench.session import Session, refusal, searched, verdicts
from shorecalc_reports import fonts, signing
from shorecalc_reports.calculations import anchors_of
from shorecalc_reports.identity import Identity, open_identity
from shorecalc_reports.package import render_html, render_pdf

_STATIC = Path(__file__).parent / "static"
_ASSETS = {
    "workbench.css": (_STATIC / "workbench.css", "text/css"),
    "workbench.js": (_STATIC / "workbench.js", "text/javascript"),
    "steps.css": (Path(shorecalc_reports.__file__).parent / "templates/steps.css", "text/css"),
    "regular.ttf": (fonts.variable_font(), "font/ttf"),
    "italic.ttf": (fonts.variable_font(italic=True), "font/ttf"),
}
Values = dict[str, Any]


class Settings(NamedTuple):
    token: str
    port: int
    firm: Path | None = None
    sign: Callable[[bytes], bytes] | None = None


class _Workbench:
    def __init__(self, session: Session, settings: Settings) -> None:
        self.session, self.settings = session, settings
        self.editing, self.printing = Lock(), Lock()  # slow work holds neither the draft nor the page
        self.searching = Lock()  # one search at a time, so that typing cannot pile them up
        self.designed: tuple[str, str] | None = None  # the text that was designed, and the text with its design

    def page(self, _: Values) -> Response:
        return HTMLResponse(views.page(self.session, self.settings.token, signs=self.settings.sign is not None))

    def asset(self, values: Values) -> Response:
        if values["name"] not in _ASSETS:
            return PlainTextResponse("There is no such file.", 404)
        path, kind = _ASSETS[values["name"]]
        return FileResponse(path, media_type=kind)

    def act(self, values: Values) -> Response:
        with self.editing:
            action, message = str(values.get("action")), ""
            try:
                if action == "apply":
                    self._apply_design()
                message = self.session.act("look" if action == "apply" else action, values)
            except ChangedOnDisk:
                message = "Not saved, since the file has changed on disk."
            except ShorecalcError as error:
                message = str(error)
            return JSONResponse({**views.state(self.session, known_form=str(values.get("shape"))), "message": message})

    def _apply_design(self) -> None:
        if self.designed is None or self.designed[0] != self.session.draft.text:
            raise refusal("The wall has changed since it was designed.", "Design it again.")
        self.session.draft.change(self.designed[1])

    def _project(self, *, whole: bool) -> Job:
        with self.editing:
            return self.session.project() if whole else self.session.shown_project()

    def _identity(self, project: Job) -> Identity:
        return open_identity(project.registry, project.file.path, self.settings.firm)

    def search(self, _: Values) -> Response:
        """Runs the checks that an edit put off. The page then asks for the state, in turn with its edits."""
        with self.searching:
            with self.editing:
                job = self.session.to_search
            if job is not None:
                found = searched(job)
                with self.editing:
                    self.session.finish(job, found)
        return JSONResponse(None)

    def cases(self, _: Values) -> Response:
        """Null where an edit came before the last case was judged."""
        with self.editing:
            file, text = self.session.file(), self.session.draft.text
        each, found = verdicts(file, self.session.registry), list[str]()
        while self.session.draft.text == text:
            with self.searching:
                if (verdict := next(each, None)) is None:
                    return JSONResponse(found)
            found.append(verdict)
        return JSONResponse(None)

    def compare(self, values: Values) -> Response:
        slot = str(values.get("slot", ""))
        return HTMLResponse(views.comparison(compare_methods(self._project(whole=False), vary=[slot] if slot else ())))

    def design(self, values: Values) -> Response:
        project = self._project(whole=True)
        families, depth, spacing = (str(values.get(name, "")).strip() for name in ("families", "depth", "spacing"))
        tried = spacings_between(spacing, project) if spacing else ()
        found = design_job(project, families=filter(None, families.split(",")), max_depth=depth or None, spacings=tried)
        self.designed = None if (text := found.text) is None else (project.file.text, text)
        return HTMLResponse(views.design(found))

    def preview(self, values: Values) -> Response:
        project = self._project(whole="case" not in values)
        with self.printing:
            return HTMLResponse(
                render_html(trace_job(project), identity=self._identity(project), full="case" in values)
            )

    def calculation(self, values: Values) -> Response:
        """Leads to the place in the shown case's package at which a check or a result is worked out."""
        anchor = anchors_of(trace_job(self._project(whole=False)).cases[0], "case-1").get(values.get("of", ""), "")
        # The name makes each address differ, or the browser would only scroll the package that it already shows.
        query = urlencode({"token": self.settings.token, "case": values.get("of", "")})
        return RedirectResponse(f"/package.html?{query}#{anchor}", 303)

    def pdf(self, _: Values) -> Response:
        project, sign = self._project(whole=True), self.settings.sign
        result = trace_job(project)
        with self.printing:
            data, outcome = render_pdf(result, identity=self._identity(project)), "It is unsigned."
            if sign and result.status == "fail":
                outcome = "It is unsigned, since a check fails."
            elif sign:
                data, outcome = sign(data), "It is signed."
        return Response(data, media_type="application/pdf", headers={"X-Outcome": outcome})


def _endpoint(handle: Callable[[Values], Response]) -> Callable[[Request], Awaitable[Response]]:
    async def respond(request: Request) -> Response:
        try:
            body = await request.json() if request.method == "POST" else {}
            values = {**request.query_params, **body, **request.path_params}
        except (ValueError, TypeError, RecursionError):
            return PlainTextResponse("The request is not a JSON object.", 400)
        try:
            return await run_in_threadpool(handle, values)
        except (ShorecalcError, signing.SigningError) as error:
            return PlainTextResponse(str(error), 422)

    return respond


def application(session: Session, settings: Settings) -> ASGIApp:
    bench = _Workbench(session, settings)
    reads = {
        "/": bench.page,
        "/assets/{name}": bench.asset,
        "/package.html": bench.preview,
        "/calculation": bench.calculation,
    }
    posts = {
        "/act": bench.act,
        "/search": bench.search,
        "/cases": bench.cases,
        "/compare": bench.compare,
        "/design": bench.design,
        "/package.pdf": bench.pdf,
    }
    routes = [Route(path, _endpoint(handle)) for path, handle in reads.items()]
    routes += [Route(path, _endpoint(handle), methods=["POST"]) for path, handle in posts.items()]
    return Guard(Starlette(routes=routes), settings.token, settings.port)
