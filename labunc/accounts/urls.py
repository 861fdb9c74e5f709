from django.urls import path

from labunc.accounts.views import lab, passwords, people, sessions, tokens

app_name = "accounts"
urlpatterns = [
    path("sign-in/", sessions.sign_in, name="sign-in"),
    path("sign-out/", sessions.sign_out, name="sign-out"),
    path("setup/<str:key>/", passwords.set_up, name="setup"),
    path("password/", passwords.change, name="password"),
    path("password/<int:pk>/<str:key>/", passwords.reset, name="reset"),
    path("lab/", lab.settings, name="lab"),
    path("people/", people.index, name="people"),
    path("people/new/", people.add, name="person-add"),
    path("people/<int:pk>/", people.detail, name="person"),
    path("people/<int:pk>/password-link/", people.password_link, name="password-link"),
    path("people/<int:pk>/deactivate/", people.deactivate, name="deactivate"),
    path("people/<int:pk>/activate/", people.activate, name="activate"),
    path("tokens/", tokens.index, name="tokens"),
    path("tokens/<int:pk>/revoke/", tokens.revoke, name="revoke"),
]
