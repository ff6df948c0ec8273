"""What a person does in the viewer, and what they see."""

import time

PHONE = {"viewport": {"width": 360, "height": 700}, "has_touch": True, "is_mobile": True}


def outline(tab, block_id):
    return tab.locator(f'#sheet [data-block="{block_id}"]')


def press(tab, name):
    tab.get_by_role("button", name=name, exact=True).click()


def pick(tab, block_id, **how):
    """Turns to the block's page, and clicks it there."""
    tab.get_by_label("Go to page").select_option(index=int(block_id[1]) - 1)
    press(tab, "Fit the whole page")
    outline(tab, block_id).click(**how)


def move_to(tab, target):
    tab.get_by_label("Move to").select_option(label=target)
    press(tab, "Move")


def merge_with(tab, target):
    tab.get_by_label("Merge with").select_option(label=target)
    press(tab, "Merge")


def selected(tab):
    return tab.locator("#sheet .selected").get_attribute("data-block")


def listed(tab):
    return tab.locator("#list .name:visible").all_text_contents()


def passages(tab):
    return tab.locator("#reader > [lang]").all_text_contents()


def on_screen(tab, x, y):
    """Where a point of the upright page is."""
    return tab.locator("#sheet").evaluate(
        """(sheet, [x, y]) => {
            const point = new DOMPoint(x, y).matrixTransform(sheet.getScreenCTM());
            return [point.x, point.y];
        }""",
        [x, y],
    )


def drag_box(tab, left, top, right, bottom):
    tab.mouse.move(*on_screen(tab, left, top))
    tab.mouse.down()
    tab.mouse.move(*on_screen(tab, right, bottom), steps=2)
    tab.mouse.up()


def draw(tab, *box):
    press(tab, "Fit the whole page")
    press(tab, "Draw")
    drag_box(tab, *box)


def retype(tab, block_id, text):
    """Types over the block's first line."""
    pick(tab, block_id)
    tab.keyboard.press("e")
    tab.get_by_label("Line 1", exact=True).fill(text)
    tab.keyboard.press("Escape")


def typed_over(tab):
    """The text that is selected in the field that has the focus."""
    return tab.locator(":focus").evaluate(
        "field => field.value.slice(field.selectionStart, field.selectionEnd)"
    )


def reopened(tab):
    """Closes the tab in spite of any warning, and opens its address in a new one."""
    context, address = tab.context, tab.url
    # A person takes a moment to answer, in which the browser finishes what it is writing.
    tab.on("dialog", lambda warning: (time.sleep(0.3), warning.accept()))
    with tab.expect_event("close"):
        tab.close(run_before_unload=True)
    tab = context.new_page()
    tab.goto(address)
    return tab
