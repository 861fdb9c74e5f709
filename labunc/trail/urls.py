from django.urls import path

from labunc.trail import views

app_name = "trail"
urlpatterns = [
    path("audit/", views.index, name="list"),
    path("audit/<int:pk>/", views.entry, name="entry"),
    path("audit/<int:pk>/record/", views.record, name="subject"),
]
