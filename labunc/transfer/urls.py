from django.urls import path

from labunc.transfer import views

app_name = "transfer"
urlpatterns = [
    path("budgets/import/", views.import_page, name="import"),
    path("budgets/<int:pk>/budget.<str:file_format>", views.export, name="export"),
]
