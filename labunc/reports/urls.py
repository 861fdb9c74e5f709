from django.urls import path

from labunc.reports import views

app_name = "reports"
urlpatterns = [
    path("validation/", views.validations, name="validations"),
    path("validation/<int:pk>/", views.validation, name="validation"),
    path("validation/<int:pk>/report.pdf", views.validation_report, name="validation-report"),
]
