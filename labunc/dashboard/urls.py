from django.urls import path

from labunc.dashboard import views

urlpatterns = [path("", views.dashboard, name="dashboard")]
