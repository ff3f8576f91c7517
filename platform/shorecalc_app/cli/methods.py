"""`methods`: what is on offer."""

from typing import Annotated, Any

from shorecalc.errors import Fault, InputError, nearest
from shorecalc.methods.registry import Offer, Registry
from shorecalc.methods.types import SLOTS, Standard, fits
from shorecalc.model.schema import keys_of
from shorecalc.project.reader import plain_id
from shorecalc_app.cli.output import columns, print_json, say, wrapped
from shorecalc_app.cli.parser import Argument
from shorecalc_app.cli.shared import Json, Plugins, open_registry

_SLOTS = ("standard", *SLOTS)


def methods(
    id: Annotated[str | None, Argument(metavar="[ID]", help="The method to explain.")] = None,
    json: Json = False,
    plugin: Plugins = None,
) -> None:
    """List the standards and methods, or explain one with its options and limits."""
    registry = open_registry(plugin)
    if id is not None:
        offer = registry.find(plain_id(id))
        if offer is None:
            raise InputError(Fault("", f'There is no method "{id}".', nearest(id, registry.offers)))
        found = _described(offer) | (_of_standard(offer.method, registry) if isinstance(offer.method, Standard) else {})
        return print_json(found) if json else _explain(found)
    described = [_described(offer) for offer in registry.offers.values()]
    described.sort(key=lambda each: "standard" not in each["slots"])
    if json:
        return print_json({"methods": described})
    for slot in _SLOTS:
        say(
            f"{slot}:", *columns((f"{each['id']:26}", each["title"]) for each in described if slot in each["slots"]), ""
        )
    return say("A standard picks every method that a project leaves out. `shorecalc methods ID` explains one.")


def _described(offer: Offer) -> dict[str, Any]:
    method = offer.method
    options = [
        {
            "name": key.name,
            "meaning": key.meaning,
            "takes": key.takes,
            "required": key.required,
            "default": key.default_text("US") or None,
        }
        for key in keys_of(method.options).values()
    ]
    return {
        "id": method.id,
        "title": method.title,
        "slots": [slot for slot in _SLOTS if fits(method, slot)],
        "plugin": offer.plugin.name,
        "version": offer.plugin.version,
        "source": method.source.reference,
        **{name: list(getattr(method, name)) for name in ("assumptions", "limits", "corrections", "verification")},
        "options": options,
    }


def _of_standard(standard: Standard, registry: Registry) -> dict[str, Any]:
    """What it picks depends on the wall, so it is shown on a plain wall of each kind."""
    from shorecalc.conformance.standards import typical_picks

    return {"based_on": standard.based_on or None, "picks": list(typical_picks(standard, registry))}


def _explain_picks(standard: dict[str, Any]) -> None:
    if standard["based_on"]:
        say("", f"It is based on {standard['based_on']}, which gives all that it leaves out.")
    for wall in standard["picks"]:
        say("", f"For {wall['wall']}, with its default options:")
        if wall["refused"]:
            say(wrapped(wall["refused"]))
            continue
        lines = {**wall["methods"], "combinations": wall["combinations"], "defaults": wall["defaults"]}
        for name, value in lines.items():
            if value:
                text = value if isinstance(value, str) else ("; " if name == "defaults" else ", ").join(value)
                say(wrapped(text, f"  {name:14}"))


def _explain(method: dict[str, Any]) -> None:
    say(f"{method['id']}: {method['title']}", f"Slots: {', '.join(method['slots'])}")
    say(f"Plugin: {method['plugin']} {method['version']}", wrapped(method["source"], "Source: "))
    for name in ("assumptions", "limits", "corrections", "verification"):
        if method[name]:
            say("", f"{name.title()}:", *(wrapped(text, "  - ") for text in method[name]))
    if "picks" in method:
        _explain_picks(method)
    say("", f"Options, in [options.{method['id']}]:" if method["options"] else "It has no options.")
    for option in method["options"]:
        default = "required" if option["required"] else f"default: {option['default'] or 'none'}"
        say(f"  {option['name']} ({option['takes']}; {default})", wrapped(option["meaning"], "      "))
