// The form of a procedure's part: it shows the fields of the chosen kind, and puts names and functions into formulas.
(() => {
  const kind = document.getElementById("id_part-kind");
  const palette = document.querySelector("[data-palette]");
  const isFormula = (element) => element.matches("[data-formula], #id_rows input, #id_terms input");

  function showKind() {
    for (const slot of document.querySelectorAll("[data-kinds]")) {
      slot.hidden = Boolean(kind.value) && !slot.dataset.kinds.split(" ").includes(kind.value);
    }
  }
  kind?.addEventListener("change", showKind);
  if (kind) addEventListener("pageshow", showKind), showKind();

  const current = document.querySelector("table.design .current");
  if (current) current.closest(".table-wrap").scrollLeft = current.offsetLeft - current.closest(".table-wrap").clientWidth / 2;

  // The link of a fault leads to its field.
  function reveal() {
    const field = document.getElementById(decodeURIComponent(location.hash.slice(1)));
    if (!field?.closest("form")) return;
    field.closest("details")?.setAttribute("open", "");
    (field.querySelector("input[type=text]") ?? field).focus();
  }
  addEventListener("hashchange", reveal);
  addEventListener("load", reveal);

  if (!palette) return;
  const formulas = () => [...document.querySelectorAll("form input[type=text], form textarea")].filter(isFormula);
  palette.hidden = !formulas().length;
  let last = isFormula(document.activeElement) ? document.activeElement : null;
  document.addEventListener("focusin", ({ target }) => {
    if (isFormula(target)) last = target;
  });
  palette.addEventListener("click", ({ target }) => {
    const field = last?.checkVisibility() ? last : formulas().find((each) => each.checkVisibility());
    if (!target.dataset.insert || !field) return;
    const isCall = target.dataset.insert.endsWith(")");
    const needsSign = !field.value.trim() && field.dataset.formula !== "" && !field.closest("#id_terms");
    const text = (needsSign ? "=" : "") + (isCall ? target.dataset.insert.replace(/\(.*/, "()") : target.dataset.insert);
    field.focus();
    field.setRangeText(text, field.selectionStart, field.selectionEnd, "end");
    if (isCall) field.setSelectionRange(field.selectionEnd - 1, field.selectionEnd - 1);
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
})();
