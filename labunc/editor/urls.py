from django.urls import path

from labunc.editor import views

app_name = "editor"
urlpatterns = [
    path("budgets/<int:pk>/edit/", views.edit, name="edit"),
    path("budgets/<int:pk>/edit/update/", views.update, name="update"),
    path("budgets/<int:pk>/edit/results/", views.results, name="results"),
]
