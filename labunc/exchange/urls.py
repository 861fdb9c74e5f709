from django.urls import path

from labunc.exchange import views

app_name = "exchange"
urlpatterns = [path("readings/preview/", views.readings_preview, name="readings-preview")]
