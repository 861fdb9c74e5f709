from labunc.evaluations import services


def test_an_evaluation_without_a_budget_is_listed_and_found(technician, viewer, client_for, torque_document):
    client = client_for(viewer)
    assert "No evaluations yet" in client.get("/evaluations/").text
    first = services.start(technician, torque_document, title="Wrench <b>A</b>")
    second = services.start(technician, torque_document, title="Wrench B")

    for query, found in [("", [second, first]), (first.number, [first]), ("WRENCH <b>", [first]), ("pliers\0", [])]:
        assert list(client.get("/evaluations/", {"q": query}).context["page"]) == found
    page = client.get("/evaluations/").text
    assert f'href="{first.get_absolute_url()}"' in page and "Wrench &lt;b&gt;A" in page
