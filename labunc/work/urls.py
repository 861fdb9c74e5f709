from django.urls import path

from labunc.work import views

app_name = "work"
urlpatterns = [path("healthz", views.healthz, name="healthz")]
