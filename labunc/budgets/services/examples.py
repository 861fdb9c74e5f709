"""Start a budget from a worked example."""

from labunc.accounts.models import User
from labunc.budgets.drafts.shape import Draft
from labunc.budgets.gallery import Example
from labunc.budgets.models import Budget
from labunc.budgets.services.editing import create
from labunc.budgets.services.revisions import freeze
from labunc.core.transactions import writing


@writing()
def start_from(actor: User, example: Example) -> Budget:
    """A budget of one's own, and one for each of the example's sub-budgets."""

    def made(draft: Draft) -> Budget:
        description = f"{draft['description']}\nOrigin: {example.origin}."
        return create(actor, draft | {"description": description}, origin="A worked example")

    inputs = dict(example.budget["inputs"])
    for name, draft in example.sub_budgets.items():
        revision = freeze(actor, made(draft))
        inputs[name] = inputs[name] | {"from_budget": {"revision": revision.pk, "output": revision.outputs[0]}}
    return made(example.budget | {"inputs": inputs})
