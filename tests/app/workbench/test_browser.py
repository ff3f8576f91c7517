import json
import math

import pypdfium2
import pytest
from playwright.sync_api import expect

from shorecalc_reports import signing
from support import EXAMPLE, FT, KIP

expect.set_options(timeout=30_000)


def field(page, key):
    return page.locator(f'[id="field-{key}"]')


@pytest.mark.slow
def test_from_an_example_to_a_signed_package(page, serve, cli, tmp_path):
    private, certificate = signing.throwaway_key("secret")
    (tmp_path / "key.p12").write_bytes(private)
    page.goto(serve("--sign", "key.p12").address)
    page.get_by_label("Example").select_option("caltrans-7-1b")
    page.get_by_role("button", name="Start from it").click()
    results, height = page.locator("#figures"), page.get_by_label("Excavation depth, H", exact=True)
    expect(results).to_contain_text("14.72 ft")

    height.fill("")
    height.press_sequentially("14")
    expect(page.locator('[id="error-wall.height"]')).to_contain_text('Write "14 ft"')
    expect(page.locator(".stale #figures")).to_contain_text("14.72 ft")
    height.press_sequentially("'-6\"")
    expect(page.locator("#verdict")).to_contain_text("4 of 4 checks pass")
    expect(page.locator(".figures")).to_contain_text("H = 14.5 ft")

    page.reload()
    expect(height).to_have_value("14'-6\"")
    page.get_by_role("button", name="Pile bending").click()
    expect(page.frame_locator("dialog iframe").locator(":target")).to_contain_text("Pile bending")
    page.get_by_role("button", name="Close").click()

    page.get_by_role("tab", name="Compare").click()
    page.get_by_label("Slot").select_option("lagging")
    page.get_by_role("button", name="Compare").click()
    expect(page.locator("#compare-out")).to_contain_text("Most conservative: full-pressure")

    page.keyboard.press("Control+s")
    expect(page.locator("#saved")).to_have_text("Saved")
    assert (tmp_path / "wall.toml").read_text() == EXAMPLE.read_text().replace('"15 ft"', '"14\'-6\\""')

    page.get_by_role("tab", name="Package").click()
    expect(page.frame_locator("#preview").locator("body")).to_contain_text("Design basis")
    with page.expect_download(timeout=90_000) as download:
        page.get_by_role("button", name="Download the PDF, signed").click()
    pdf, result = download.value.path().read_bytes(), json.loads(cli("run", tmp_path / "wall.toml", "--json")[1])
    assert signing.verify(pdf, [certificate]).ok
    assert json.loads(signing.attachments(pdf)["result.json"]) == result
    summary = " ".join(pypdfium2.PdfDocument(pdf)[1].get_textpage().get_text_range().split())
    case = result["cases"][0]
    assert f"Embedment required {math.ceil(10 * case['embedment']['required'] / FT) / 10:g} ft" in summary
    assert f"{case['pile']['max_moment'] / (KIP * FT):.0f} kip·ft" in summary


@pytest.mark.slow
def test_a_new_wall_by_keyboard_with_undo_design_and_a_conflict(page, serve, tmp_path):
    page.goto(serve().address)
    page.get_by_role("button", name="Add layer").press("Enter")
    expect(field(page, "soil.2.name")).to_be_focused()
    for text in ("<b>Gravel</b>", "", "130 pcf", "38"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    expect(page.locator('[id="error-soil.1.thickness"]')).to_contain_text("Only the last layer")
    field(page, "soil.1.thickness").fill("6 ft")
    expect(page.locator(".current:not(.stale) .figures")).to_contain_text("<b>Gravel</b>")
    unlabelled = "all => all.filter(each => !each.labels.length).map(each => each.outerHTML)"
    assert page.eval_on_selector_all("input, select, textarea", unlabelled) == []
    assert page.evaluate(
        "document.documentElement.scrollWidth <= innerWidth && document.body.scrollHeight <= innerHeight"
    )

    page.get_by_role("tab", name="Design").click()
    page.get_by_label("Families").fill("HP")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Use this design").click()
    expect(page.locator(".figures")).to_contain_text("HP")
    page.keyboard.press("Control+z")
    expect(field(page, "pile.section")).to_have_value("W14x90")

    (tmp_path / "wall.toml").write_text(EXAMPLE.read_text())
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_role("button", name="Load that version").click()
    expect(field(page, "pile.section")).to_have_value("W14x120")
    page.get_by_role("button", name="Undo").click()
    expect(field(page, "soil.2.unit_weight")).to_have_value("130 pcf")


@pytest.mark.slow
def test_cases_stages_and_a_plugins_options(page, serve, cli, tmp_path):
    cli("plugin", "new", tmp_path / "acme")
    cli("init", tmp_path / "job.toml", "--example", "anchored")
    with (tmp_path / "job.toml").open("a") as file:
        file.write('\n[[case]]\nname = "North"\n\n[[case]]\nname = "South"\nwall.height = "26 ft"\n')
    page.goto(serve("job.toml", "--plugin", "acme").address)
    page.get_by_label("Stage", exact=False).last.select_option("Stage 1")
    expect(page.locator(".figures")).to_contain_text("H = 11 ft")
    page.locator("#case").select_option("South")
    expect(field(page, "wall.height")).to_have_value("26 ft")
    field(page, "methods.lagging").select_option("acme")
    field(page, "options.acme.share").fill("2")
    expect(page.locator('[id="error-options.acme.share"]')).to_contain_text("at most 1")
    page.locator("#case").select_option("North")
    expect(field(page, "methods.lagging")).to_have_value("")
    expect(page.locator("#verdict")).to_contain_text("checks pass")


@pytest.mark.slow
def test_a_case_that_fails_is_named_while_another_is_shown(page, serve, tmp_path):
    cases = '\n[[case]]\nname = "North"\n\n[[case]]\nname = "South"\nwall.embedment = "3 ft"\n'
    (tmp_path / "job.toml").write_text(EXAMPLE.read_text() + cases)
    page.goto(serve("job.toml").address)
    expect(page.locator("#verdict")).to_contain_text("checks pass")
    expect(page.locator("#others")).to_have_text("Other design sections: South FAILS.")
    page.locator("#case").select_option("1")
    expect(page.locator("#others")).to_be_hidden()
