from django.urls import path

from labunc.audit import views

app_name = "audit"
urlpatterns = [
    path("audit/", views.trail, name="trail"),
    path("audit/<int:pk>/", views.entry, name="entry"),
    path("audit/<int:pk>/record/", views.record, name="subject"),
]
