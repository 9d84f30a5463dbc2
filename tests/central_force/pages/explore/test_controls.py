"""The page's address, history, keys, focus and pointer behave as those of a web page should."""

import html

import numpy as np
import pytest

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]

SMALL = ("F18", "--probes-per-dim", "4", "--gamma", "0.3")
VERSUS = (*SMALL, "--versus", "precision=float64")
GRID = ("F18", "--max-steps", "3")

# Stops the page's clock, so that playing moves on only when a test calls `tick`.
STOP_CLOCK = """() => {
  window.setInterval = (action) => { window.ticking = action; return 1; };
  window.clearInterval = () => { window.ticking = null; };
}"""


def tick(tab, times=1):
    tab.evaluate("(times) => { while (times--) window.ticking?.(); }", times)


def step_of(tab):
    return int(tab.value("#scrubber"))


def focused(tab):
    """Name the focused control by its id, its run or its text."""
    return tab.evaluate(
        "() => (({ id, dataset, textContent }) => id || dataset.run || textContent)(document.activeElement)"
    )


def test_an_address_is_read_as_numbers_and_what_it_names_in_vain_is_said(explore, shown):
    tab = explore(*GRID, address="run=2,0")
    assert tab.attribute("#runs [aria-current]", "data-run") == "2,0.0"
    for address, run in [("run=14,1", "14,1.0"), ("run=4,0.30&step=02&across=1&all", "4,0.3"), ("run=6,.7", "6,0.7")]:
        assert shown(address)["unmet"] == ""
        assert tab.attribute("#runs [aria-current]", "data-run") == run

    wrong = [
        "run=3,0.3",
        "run=4,",
        "step=99",
        "step=x",
        "line=constructor",
        "probe=0",
        "probe=99",
        "across=7",
        "stpe=1",
    ]
    wrong += ["swapped", "run=<img>"]
    for field, page in zip(wrong, shown(wrong), strict=True):
        assert page["unmet"].startswith(f"The address asks for {field}, which this page cannot show.")
    assert shown("step=2&line=shrink")["unmet"].endswith("It shows line=stop instead.")
    assert tab.each("#unmet", "each.checkVisibility()") == [True]
    tab.click("#next")
    assert tab.each("#unmet", "each.checkVisibility()") == [False]


def test_back_undoes_a_jump_or_an_opening_but_not_next_or_play(explore):
    tab = explore(*GRID, address="run=4,0.3")
    tab.evaluate(STOP_CLOCK)
    for name in ["Next →", "a pull", "a pull"]:
        tab.click_button(name)
    tab.click("[data-run='6,0.7']")
    tab.wait_for("#which-run", "γ = 0.7")
    for name in ["Next →", "Play"]:
        tab.click_button(name)
    tick(tab)
    tab.wait_for_address("run=6,0.7&step=1&line=fly")

    for move, gamma, heading in [(-1, 0.3, "Step 1, line 8"), (-1, 0.3, "Step 0, line 2"), (2, 0.7, "Step 1, line 5")]:
        tab.evaluate("(move) => history.go(move)", move)
        tab.wait_for("#story h2", heading)
        assert tab.text("#which-run").endswith(f"γ = {gamma}")
        assert tab.text("#play") == "Play"


@pytest.mark.parametrize("control", ["#chart > svg", "#scrubber"])
def test_back_undoes_a_click_or_a_whole_drag_on_the_chart_or_the_slider(explore, control):
    tab = explore(*SMALL, address="step=3&line=pull")
    tab.click(control)
    clicked = step_of(tab)
    start = tab.centre(control)
    tab.drag(np.linspace(start, start + np.array([150, 0]), 4), "mouse")
    dragged = step_of(tab)
    assert 3 < clicked < dragged
    tab.press("End")
    for step in (dragged, clicked, 3):
        tab.evaluate("() => history.back()")
        tab.wait_for("#counter", f"Step {step} ")


def test_back_undoes_a_series_of_keys_on_the_slider(explore):
    tab = explore(*SMALL, address="step=3&line=pull")
    tab.click("#idea")
    tab.each("#pace", "each.focus()")
    tab.press("Tab")
    for _ in range(2):
        tab.press("ArrowRight")
        tab.press("ArrowRight")
        assert step_of(tab) == 5
        tab.evaluate("() => history.back()")
        tab.wait_for("#counter", "Step 3 ")


def test_the_address_catches_up_after_the_browser_has_refused_a_change(explore):
    tab = explore(*SMALL)
    tab.evaluate("() => { history.replaceState = () => { delete history.replaceState; throw new Error(); }; }")
    tab.click("#next")
    tab.wait_for_address("line=measure")


def test_it_plays_pauses_and_scrubs(explore):
    tab = explore(*SMALL)
    tab.evaluate(STOP_CLOCK)
    tab.choose("#pace", "step by step")
    for name in ["Play", "Pause"]:
        tab.click_button(name)
        tick(tab, 3)
    assert tab.text("#counter").startswith("Step 4 of")

    tab.choose("#scrubber", "40")
    assert tab.attribute("#chart > svg .window", "data-steps") == "16-40"
    tab.click("#chart > svg .shrink", nth=1)
    assert step_of(tab) == 30
    tab.click_button("Play")
    tab.press("End")
    assert tab.text("#play") == "Play"


def test_a_swap_changes_the_header_and_keeps_a_step_that_only_one_run_has(explore, shown):
    tab = explore(*VERSUS)
    headers, lasts = [], []
    for _ in range(2):
        headers.append(tab.text("header p").split(",")[0])
        lasts.append(int(tab.attribute("#scrubber", "max")))
        tab.click_button("Swap them")
    assert headers == ["computed in x87", "computed in float64"]
    assert lasts[0] != lasts[1]

    before = shown(f"step={max(lasts)}&line=pull{'&swapped' if lasts[1] > lasts[0] else ''}")
    tab.click_button("Swap them")
    assert step_of(tab) == min(lasts)
    tab.click_button("Swap them")
    assert shown() == before


def test_playing_drops_no_click(explore):
    tab = explore(*VERSUS, address="step=1&line=pull")
    tab.evaluate(STOP_CLOCK)
    tab.click_button("Play")
    tab.evaluate("() => { document.querySelector('#comparison button:last-child').click(); window.ticking(); }")
    tab.wait_for("#comparison", "● precision=float64")

    source = tab.text("#terms button")
    tab.hold(tab.reach("#terms button"))
    tick(tab)
    tab.release()
    assert int(tab.value("#probe")) + 1 == int(source)
    assert tab.text("#play") == "Pause"


def test_a_key_does_not_cancel_the_opening_of_a_run(explore):
    tab = explore(*GRID, address="run=4,0.3")
    script = (
        "(cell) => { document.querySelector(cell).click(); dispatchEvent(new KeyboardEvent('keydown', { key: 'p' })); }"
    )
    tab.evaluate(script, "[data-run='6,0.7']")
    tab.wait_for("#which-run", "γ = 0.7")


def test_space_plays_after_a_click_but_presses_a_control_that_was_tabbed_to(explore):
    tab = explore(*SMALL)
    tab.evaluate(STOP_CLOCK)
    for control in ["#follow", "#next", "#play", "#moments button"]:
        tab.click(control)
        label = tab.text("#play")
        tab.press("Space")
        assert tab.text("#play") != label
        if tab.text("#play") == "Pause":
            assert not tab.text("#story h2").startswith("Step 1, line 8")  # where "a pull" leads
            tab.press("Space")
    assert tab.each("#follow", "each.checked") == [False]

    tab.press("Tab")
    assert focused(tab) == "an overshoot"
    tab.press("Space")
    assert (tab.text("#story h2"), tab.text("#play")) == ("Step 2, line 5: Fly", "Play")


@pytest.mark.parametrize("control", ["#scrubber", "#pace", "#probe"])
def test_the_arrows_move_one_line_after_a_click_but_work_a_control_that_was_tabbed_to(explore, shown, control):
    tab = explore(*SMALL, address="step=3&line=fly&probe=2")
    before = tab.value(control)
    # The browser draws an open list itself, so this leaves the control as a click would once the list has closed.
    tab.each(control, "[each.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true })), each.focus()].length")
    tab.press("ArrowRight")
    assert tab.text("#story h2").startswith("Step 3, line 6")
    assert tab.value(control) == before

    tab.press("Shift+Tab")
    tab.press("Tab")
    assert f"#{focused(tab)}" == control
    tab.press("ArrowRight" if control == "#scrubber" else "ArrowDown")
    assert tab.value(control) != before
    assert ", line 6" in tab.text("#story h2")


def test_the_focus_outlives_a_redrawing(explore):
    tab = explore(*VERSUS, address="step=1&line=pull")
    tab.each("#comparison button:last-child", "each.focus()")
    tab.press("Enter")
    assert (tab.text("#comparison").split()[1], focused(tab)) == ("precision=float64", "Swap them")

    tab.each("#terms tr:last-child button", "each.focus()")
    source = focused(tab)
    tab.press("ArrowRight")
    assert focused(tab) == source
    while tab.count("#terms button"):  # each leads to a fitter probe, and the fittest has none
        assert focused(tab) in tab.texts("#terms button")
        tab.press("Enter")
    assert focused(tab) == "next"


def test_the_grid_is_one_tab_stop_with_arrow_keys(explore):
    tab = explore(*GRID, address="run=4,0.1")
    tab.each("#probe", "each.focus()")
    tab.press("Tab")
    path = [focused(tab)]
    for key in ["ArrowUp", "ArrowUp", "ArrowLeft", "ArrowLeft", "ArrowDown", "ArrowRight", "ArrowRight"]:
        tab.press(key)
        path.append(focused(tab))
    assert path == ["4,0.1", "4,0.0", "4,0.0", "2,0.0", "2,0.0", "2,0.1", "4,0.1", "6,0.1"]
    assert tab.each("#runs button", "each.tabIndex").count(0) == 1
    assert tab.text("#story h2").startswith("Step 0, line 1")
    tab.press("Enter")
    tab.wait_for("#which-run", "6 probes per dimension, γ = 0.1")
    assert focused(tab) == "next"


@pytest.fixture
def on_phone(tab, written, tmp_path):
    """Open the page for some words at a phone's size."""

    def load(*words):
        tab.load_in_frame(tmp_path, f'src="{written(*words).as_uri()}"', 320, 640)
        tab.wait_for("#story h2")
        return tab

    return load


def drag_between_shrinks(tab, pointer):
    """Drag from the mark of the first shrink to that of the fourth, which is at step 50."""
    start = tab.reach("#chart > svg .shrink")
    tab.drag(np.linspace(start, tab.centre("#chart > svg .shrink", nth=3), 6), pointer)


def test_a_mouse_drags_the_chart(explore):
    tab = explore(*SMALL)
    tab.evaluate("() => addEventListener('click', (event) => event.stopPropagation(), true)")  # which ends a drag
    drag_between_shrinks(tab, "mouse")
    assert step_of(tab) == 50


def test_a_finger_drags_the_chart_sideways_and_scrolls_over_it_upward(on_phone, finger):
    tab = on_phone(*SMALL)
    drag_between_shrinks(tab, finger)
    tab.wait_for("#counter", "Step 50 ")
    start = tab.reach("#chart > svg .shrink")
    tab.drag(np.linspace(start, start - [0, 120], 6), finger)
    assert step_of(tab) == 50


def test_on_a_phone_the_grid_shows_whole_fitnesses_within_the_pages_width(on_phone):
    tab = on_phone(*GRID)
    fits = "each.checkVisibility() && each.scrollWidth <= each.parentElement.clientWidth"
    assert tab.each("#runs small", fits) == [True] * 77
    assert tab.evaluate("() => document.documentElement.scrollWidth") == 320


def wait_until_uncovered(tab, selector=":focus"):
    """Wait until nothing is drawn over an element's top left corner, which is what a fixed bar or column would hide."""
    script = """(selector) => {
      const element = document.querySelector(selector);
      const { left, top } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(left + 4, top + 4));
    }"""
    tab.wait_until(script, selector)


def test_on_a_phone_the_fixed_bar_does_not_cover_the_focus(on_phone, shown):
    tab = on_phone(*SMALL)
    shown("step=1&line=pull")
    tab.click("#to-working")
    wait_until_uncovered(tab, "#probe")

    for control, before_it in [("#terms button", "probe"), ("#probe", "to-working"), ("#to-working", "follow")]:
        tab.evaluate("(control) => document.querySelector(control).focus()", control)
        tab.each(f"#{before_it}", "scrollBy(0, each.getBoundingClientRect().top - 20)")  # in the window, under the bar
        tab.press("Shift+Tab")
        assert focused(tab) == before_it
        wait_until_uncovered(tab)


def test_on_a_phone_a_fitter_probes_working_comes_into_view(on_phone, shown):
    tab = on_phone(*SMALL)
    shown("step=1&line=pull&probe=4")
    tab.each("#terms", "scrollBy(0, each.getBoundingClientRect().top - 100)")
    tab.each("#terms tr:last-child button", "each.click()")
    wait_until_uncovered(tab, "#probe")


def test_on_a_phone_a_focused_moment_is_wholly_in_view(on_phone):
    tab = on_phone(*SMALL)
    tab.click("#next")  # which gives the frame the keyboard
    tab.each("#scrubber", "each.focus()")
    for _ in range(tab.count("#moments button")):
        tab.press("Tab")
        tab.wait_until("() => document.querySelector('#moments :focus').getBoundingClientRect().right <= 305")


def test_on_a_phone_the_grids_fixed_column_does_not_cover_the_focus(on_phone):
    tab = on_phone(*GRID)
    tab.click("#next")  # which gives the frame the keyboard
    tab.each("[data-run='14,0.5']", "each.focus()")
    for _ in range(6):
        tab.press("ArrowLeft")
        wait_until_uncovered(tab)
    assert focused(tab) == "2,0.5"


def test_it_works_in_a_frame_with_no_address_as_in_a_notebook(tab, written, tmp_path):
    content = html.escape(written(*SMALL).read_text("utf-8"))
    tab.load_in_frame(tmp_path, f'sandbox="allow-scripts" srcdoc="{content}"', 1000, 800)
    tab.wait_for("#story h2")
    for name in ["a shrink", "Next →", "Next →", "Next →"]:
        tab.click_button(name)
    assert tab.text("#story h2") == "Step 21, line 5: Fly"
