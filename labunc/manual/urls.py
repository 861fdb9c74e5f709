from django.urls import path

from labunc.manual import views

app_name = "manual"
urlpatterns = [
    path("manual/", views.page, name="index"),
    path("manual/search/", views.search, name="search"),
    path("manual/images/<slug:name>.png", views.image, name="image"),
    path("manual/<slug:name>/", views.page, name="page"),
]
