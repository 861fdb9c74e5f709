// The page that adopts a procedure: what is entered in a dialog is chosen in the field from which that was opened.
(() => {
  let opener;

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("[data-enters]");
    if (!button) return;
    opener = button;
    const dialog = document.getElementById(button.dataset.openDialog);
    dialog.querySelector('[name="like"]').value = button.dataset.like;
    // Nothing is interpolated between the pieces of a set. A table that has been typed in keeps its choice.
    const between = dialog.querySelector('[name="range-0-between"]');
    if (between && !dialog.querySelector('[name="range-0-point-at"]').value) between.value = button.dataset.between;
  });

  document.addEventListener("htmx:afterSettle", ({ target }) => {
    if (!target.matches("dialog form")) return;
    const { enteredValue, enteredLabel } = target.dataset;
    if (enteredValue === undefined) return target.querySelector(".invalid :is(input, select, textarea)")?.focus();
    // It is offered wherever the same kind of unit is needed.
    for (const button of document.querySelectorAll("[data-enters]")) {
      const select = document.getElementById(button.dataset.enters);
      const isAlike = ["openDialog", "like"].every((key) => button.dataset[key] === opener.dataset[key]);
      if (isAlike && ![...select.options].some(({ value }) => value === enteredValue)) select.add(new Option(enteredLabel, enteredValue));
    }
    const select = document.getElementById(opener.dataset.enters);
    select.value = enteredValue;
    target.closest("dialog").close();
    select.focus();
    select.dispatchEvent(new Event("input", { bubbles: true }));
  });
})();
