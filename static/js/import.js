// Reads the file again whenever something changes, and keeps a stale preview from being imported.
(() => {
  const form = document.getElementById("import-form");
  let timer;
  let edits = 0;
  let asked = 0;

  form.addEventListener("input", ({ target }) => {
    if (target.name === "chosen") return;
    if (target.name === "text") form.elements.file.value = "";
    if (target.name === "file") form.elements.text.value = "";
    if (target.name === "text" || target.name === "file") document.getElementById("import-preview").replaceChildren();
    if (target.name === "role" && target.value !== "none") {
      for (const other of form.querySelectorAll("[name=role]")) if (other !== target && other.value === target.value) other.value = "none";
    }
    document.getElementById("import-confirm")?.setAttribute("disabled", "");
    edits += 1;
    clearTimeout(timer);
    timer = setTimeout(() => htmx.trigger(form, "import:read"), target.type.startsWith("text") ? 300 : 0);
  });
  form.addEventListener("htmx:beforeRequest", () => (asked = edits));
  form.addEventListener("htmx:beforeSwap", ({ detail }) => (detail.shouldSwap &&= asked === edits));
  form.addEventListener("submit", (event) => event.preventDefault());
})();
