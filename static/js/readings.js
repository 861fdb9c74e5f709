// Shows how pasted or uploaded readings are understood before they are used. Three ways in:
//   <button data-readings-for="FIELD_ID" data-unit="V">    fills that field with one column
//   <textarea data-readings-paste data-unit="V">           does so when several values are pasted into it
//   await labuncReadings({text, unit, many, points})       gives [{name, unit, texts, emptyBefore}], or null if cancelled
// Every column has a text for each row, which is "" where its cell was empty. In a table of points, 1, 2, 3 are values.
// With `markings: true`, each column also has `markings`: for each row, what marks its piece of a set.
// A field whose values pair up with another's has data-gap, the text that it shows for an empty cell.
(() => {
  const dialog = document.getElementById("readings-dialog");
  const form = dialog.querySelector("form");
  const preview = document.getElementById("readings-preview");
  const use = document.getElementById("readings-use");
  const columns = () => [...preview.querySelectorAll("[data-column]")];
  let timer;
  let edits = 0;
  let asked = 0;

  function showChoice() {
    use.disabled = !columns().some((column) => column.checked);
    for (const note of preview.querySelectorAll("[data-note-for]")) note.hidden = !columns()[note.dataset.noteFor].checked;
  }

  // What is on show no longer matches what was given, so it cannot be used, and an answer on its way is void.
  function read(delay = 0) {
    use.disabled = true;
    for (const column of columns()) column.disabled = true;
    edits += 1;
    clearTimeout(timer);
    timer = setTimeout(() => htmx.trigger(form, "readings:read"), delay);
  }

  function forgetAnswers() {
    for (const answer of preview.querySelectorAll("[name=decimal], [name=sheet]")) answer.disabled = true;
  }

  form.addEventListener("input", ({ target }) => {
    if (target.name === "column") return showChoice();
    if (target.name === "text") form.elements.file.value = "";
    if (target.name === "file") form.elements.text.value = "";
    if (target.name === "text" || target.name === "file") forgetAnswers();
    read(target.name === "text" ? 250 : 0);
  });
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) use.click();
  });
  form.addEventListener("htmx:beforeRequest", () => (asked = edits));
  form.addEventListener("htmx:beforeSwap", ({ detail }) => (detail.shouldSwap &&= asked === edits));
  form.addEventListener("htmx:afterSwap", showChoice);
  for (const failure of ["htmx:sendError", "htmx:responseError"]) {
    form.addEventListener(failure, ({ detail }) => {
      const notice = Object.assign(document.createElement("div"), { className: "notice error", role: "alert" });
      notice.textContent =
        detail.xhr.status === 413
          ? "The file is larger than the limit of 20 MB."
          : "The server did not read this. Check the connection and that you are still signed in, then try again.";
      preview.replaceChildren(notice);
    });
  }

  window.labuncReadings = ({ text = "", unit = "", many = false, points = false, markings = false } = {}) => {
    form.reset();
    preview.replaceChildren();
    form.elements.text.value = text;
    form.elements.unit.value = unit;
    form.elements.many.value = many ? "on" : "";
    form.elements.points.value = points ? "on" : "";
    form.elements.markings.value = markings ? "on" : "";
    dialog.returnValue = "";
    dialog.showModal();
    read();
    return new Promise((resolve) => {
      const chosen = () => columns().filter((column) => column.checked).map((column) => JSON.parse(column.dataset.column));
      dialog.addEventListener("close", () => resolve(dialog.returnValue === "use" ? chosen() : null), { once: true });
    });
  };

  async function fill(field, unit, text) {
    const [start, end] = text ? [field.selectionStart, field.selectionEnd] : [0, field.value.length];
    const chosen = await labuncReadings({ text, unit, points: "gap" in field.dataset });
    if (!chosen) return;
    // The page may have drawn the field again in the meantime.
    field = document.getElementById(field.id) ?? field;
    const parts = [field.value.slice(0, start), field.value.slice(end)].map((part) => part.replace(/^[\s;]+|[\s;]+$/g, ""));
    const texts = chosen[0].texts.map((each) => each || field.dataset.gap);
    field.value = [parts[0], ...texts, parts[1]].filter(Boolean).join(field.tagName === "TEXTAREA" ? "\n" : "; ");
    field.focus();
    for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
  }

  document.addEventListener("click", (event) => {
    const button = event.target.closest("[data-readings-for]");
    if (button) fill(document.getElementById(button.dataset.readingsFor), button.dataset.unit);
  });
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text");
    if (!event.target.matches?.("[data-readings-paste]") || !/[\n\t;]|\d,? +[-+−]?\d|,.*,/.test(text.trim())) return;
    event.preventDefault();
    fill(event.target, event.target.dataset.unit, text);
  });
})();
