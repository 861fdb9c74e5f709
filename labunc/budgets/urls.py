from django.urls import path

from labunc.budgets.views import budget, listing, revisions

app_name = "budgets"
urlpatterns = [
    path("budgets/", listing.budgets, name="list"),
    path("budgets/new/", listing.new, name="new"),
    path("budgets/examples/", listing.gallery, name="gallery"),
    path("budgets/<int:pk>/", budget.detail, name="detail"),
    path("budgets/<int:pk>/evaluate/", budget.evaluate, name="evaluate"),
    path("budgets/<int:pk>/duplicate/", budget.duplicate, name="duplicate"),
    path("budgets/<int:pk>/archive/", budget.archive, name="archive"),
    path("budgets/<int:pk>/evaluations/", budget.evaluations, name="evaluations"),
    path("budgets/<int:pk>/revisions/", revisions.revisions, name="revisions"),
    path("budgets/<int:pk>/revisions/<int:number>/", revisions.revision, name="revision"),
    path("budgets/<int:pk>/revisions/<int:number>/restore/", revisions.restore, name="restore"),
    path("budgets/<int:pk>/compare/", revisions.compare, name="compare"),
]
