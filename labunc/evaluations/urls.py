from django.urls import path

from labunc.evaluations import views

app_name = "evaluations"
urlpatterns = [
    path("evaluations/", views.evaluations, name="list"),
    path("evaluations/<int:pk>/", views.detail, name="detail"),
    path("evaluations/<int:pk>/progress/", views.progress, name="progress"),
    path("evaluations/<int:pk>/report.pdf", views.report, name="report"),
    path("evaluations/<int:pk>/cancel/", views.cancel, name="cancel"),
    path("evaluations/<int:pk>/rerun/", views.rerun, name="rerun"),
]
