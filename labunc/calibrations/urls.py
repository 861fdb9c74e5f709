from django.urls import path

from labunc.calibrations.customers import views as customers
from labunc.calibrations.library import missing
from labunc.calibrations.library import views as library
from labunc.calibrations.procedures import views as procedures
from labunc.calibrations.procedures.builder import views as builder
from labunc.calibrations.scope import views as scope
from labunc.calibrations.types import views as types
from labunc.calibrations.work.views import drafts, grid, result, review, steps

app_name = "calibrations"
urlpatterns = [
    path("calibrations/", drafts.calibrations, name="list"),
    path("calibrations/new/", drafts.new, name="new"),
    path("calibrations/<int:pk>/", grid.detail, name="detail"),
    path("calibrations/<int:pk>/details/", drafts.details, name="details"),
    path("calibrations/<int:pk>/parameters/", drafts.parameters, name="parameters"),
    path("calibrations/<int:pk>/tests/<int:number>/stages/", drafts.stages, name="stages"),
    path("calibrations/<int:pk>/points/", drafts.points, name="points"),
    path("calibrations/<int:pk>/readings/", grid.save, name="save"),
    path("calibrations/<int:pk>/checklist/", grid.sidebar, name="checklist"),
    path("calibrations/<int:pk>/review/", review.review, name="review"),
    path("calibrations/<int:pk>/progress/", review.progress, name="progress"),
    path("calibrations/<int:pk>/results/<slug:stage>/<int:position>/", result.result, name="result"),
    path("calibrations/<int:pk>/results/<slug:stage>/figures/", result.result, name="result"),
    path("calibrations/<int:pk>/evaluate/", steps.evaluate, name="evaluate"),
    path("calibrations/<int:pk>/submit/", steps.submit, name="submit"),
    path("calibrations/<int:pk>/recall/", steps.recall, name="recall"),
    path("calibrations/<int:pk>/return/", steps.return_to_author, name="return"),
    path("calibrations/<int:pk>/cancel/", steps.cancel, name="cancel"),
    path("customers/", customers.customers, name="customers"),
    path("customers/new/", customers.edit_customer, name="new-customer"),
    path("customers/<int:pk>/", customers.customer, name="customer"),
    path("customers/<int:pk>/edit/", customers.edit_customer, name="edit-customer"),
    path("customers/<int:pk>/items/new/", customers.new_item, name="new-item"),
    path("customers/items/", customers.items, name="items"),
    path("customers/items/same-serial/", customers.same_serial, name="same-serial"),
    path("customers/items/<int:pk>/", customers.item, name="item"),
    path("customers/items/<int:pk>/edit/", customers.edit_item, name="edit-item"),
    path("procedures/", procedures.procedures, name="procedures"),
    path("procedures/new/", procedures.choose_budget, name="choose-budget"),
    path("procedures/new/<int:pk>/", procedures.approve, name="approve"),
    path("procedures/<int:pk>/", procedures.procedure, name="procedure"),
    path("procedures/<int:pk>/retire/", procedures.retire, name="retire"),
    path("procedures/<int:pk>/people/", procedures.people, name="people"),
    path("procedures/<int:pk>/procedure.<slug:file_format>", procedures.export, name="export-procedure"),
    path("procedures/import/", builder.import_file, name="import-procedure"),
    path("procedures/drafts/", builder.drafts, name="procedure-drafts"),
    path("procedures/drafts/<int:pk>/", builder.build, name="procedure-draft"),
    path("procedures/drafts/<int:pk>/part/", builder.edit_part, name="draft-part"),
    path("procedures/drafts/<int:pk>/part/remove/", builder.remove_part, name="remove-draft-part"),
    path("procedures/drafts/<int:pk>/budget/", builder.attach, name="attach-budget"),
    path("procedures/drafts/<int:pk>/try/", builder.try_out, name="try-draft"),
    path("procedures/drafts/<int:pk>/changes/", builder.changes, name="draft-changes"),
    path("procedures/drafts/<int:pk>/approve/", builder.approve, name="approve-draft"),
    path("procedures/drafts/<int:pk>/discard/", builder.discard, name="discard-draft"),
    path("procedures/drafts/<int:pk>/procedure.<slug:file_format>", builder.export, name="export-draft"),
    path("procedures/library/", library.entries, name="library"),
    path("procedures/library/<slug:name>/adopt/", library.adopt, name="adopt"),
    path("procedures/library/new-standard/", missing.new_standard, name="adopt-standard"),
    path("procedures/library/new-line/", missing.new_line, name="adopt-line"),
    path("procedures/library/changes/<int:pk>/", library.changes, name="library-changes"),
    path("procedures/types/", types.types, name="types"),
    path("procedures/types/new/", types.new, name="new-type"),
    path("procedures/types/<int:pk>/", types.instrument_type, name="type"),
    path("procedures/types/<int:pk>/edit/", types.edit, name="edit-type"),
    path("procedures/types/<int:pk>/remove/", types.remove, name="remove-type"),
    path("procedures/scope/", scope.scope, name="scope"),
    path("procedures/scope/new/", scope.edit_line, name="new-scope-line"),
    path("procedures/scope/<int:pk>/", scope.edit_line, name="scope-line"),
    path("procedures/scope/<int:pk>/remove/", scope.remove_line, name="remove-scope-line"),
]
