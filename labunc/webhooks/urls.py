from django.urls import path

from labunc.webhooks import views

app_name = "webhooks"
urlpatterns = [
    path("webhooks/", views.index, name="list"),
    path("webhooks/new/", views.edit, name="new"),
    path("webhooks/<int:pk>/", views.detail, name="detail"),
    path("webhooks/<int:pk>/edit/", views.edit, name="edit"),
    path("webhooks/<int:pk>/secret/", views.renew_secret, name="secret"),
    path("webhooks/<int:pk>/leave-off/", views.leave_off, name="leave-off"),
    path("webhooks/<int:pk>/test/", views.send_test, name="test"),
    path("webhooks/<int:pk>/send-failed/", views.send_failed, name="send-failed"),
    path("webhooks/deliveries/<int:pk>/send/", views.send_again, name="send"),
]
