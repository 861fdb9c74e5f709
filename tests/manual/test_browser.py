def test_help_opens_beside_a_form_and_is_accessible(open_page, server, assert_accessible):
    form = open_page(server, "technician", color_scheme="dark", viewport={"width": 820, "height": 1100})
    form.goto("/customers/new/")
    form.get_by_label("Name").first.fill("Half typed")
    with form.context.expect_page() as opened:
        form.get_by_role("link", name="Help for this page").click()
    manual = opened.value
    manual.wait_for_url("**/manual/calibrations/")
    assert_accessible(manual)
    manual.get_by_role("searchbox").fill("anchors")
    manual.keyboard.press("Enter")
    manual.get_by_role("link", name="The audit trail › Anchors").click()
    assert manual.locator(":target").inner_text() == "Anchors"
    assert form.get_by_label("Name").first.input_value() == "Half typed"
