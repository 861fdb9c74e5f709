def test_a_person_signs_in_to_a_styled_page_with_workers_alive(server, open_page, assert_accessible):
    page = open_page(server, "admin")
    page.goto("/")
    assert "Labunc" in page.evaluate("getComputedStyle(document.body).fontFamily")
    assert "No worker" not in page.content()
    assert_accessible(page)
