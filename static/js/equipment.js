// The form for a standard's certificate: ranges come and go, and numbers are pasted as they were understood.
(() => {
  const { places, fill, transposed } = labuncSheet;
  const HEADINGS = { correction: "Correction", error: "Error", value: "Reference value" };
  const field = (range, name) => range.querySelector(`[name$="-${name}"]`);

  function refresh(range) {
    range.querySelector("[data-deviation-heading]").textContent = HEADINGS[field(range, "states").value] ?? "Deviation";
  }

  function addRange() {
    const keys = [...document.querySelectorAll('#ranges [name="range"]')].map((input) => Number(input.value));
    const ranges = document.getElementById("ranges");
    ranges.insertAdjacentHTML("beforeend", document.getElementById("blank-range").innerHTML.replaceAll("__key__", Math.max(-1, ...keys) + 1));
    field(ranges.lastElementChild, "name").focus();
  }

  async function paste(cell, text = "") {
    const columns = await labuncReadings({ text, many: true, points: true });
    if (!columns) return;
    const note = cell.closest(".range").querySelector("[data-paste-note]");
    // A unit from a column's heading stays with each number, so that no later change to the form can rescale it.
    const withUnits = ({ texts, unit }) => texts.map((number) => number && `${number} ${unit}`.trim());
    const empties = ({ emptyBefore }, index) => Array(index ? emptyBefore : 0).fill([]);
    const block = transposed(columns.flatMap((column, index) => [...empties(column, index), withUnits(column)]));
    const found = places(cell, block);
    note.hidden = Boolean(found);
    note.textContent = `${block[0].length} columns do not fit from that cell on. Choose fewer.`;
    if (found) fill(found);
  }

  document.addEventListener("click", ({ target }) => {
    if (target.closest("[data-add-range]")) addRange();
    if (target.closest("[data-paste-points]")) paste(target.closest(".range").querySelector("[data-sheet] input"));
    if (target.closest("[data-remove-range]") && confirm("Remove this range and its figures?")) target.closest(".range").remove();
  });
  document.addEventListener("input", ({ target }) => target.closest(".range") && refresh(target.closest(".range")));
  document.addEventListener("sheet:paste", (event) => {
    event.preventDefault();
    paste(event.target, event.detail);
  });
  // A certificate cannot be edited once saved, so Enter in a field never saves it.
  document.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches('#certificate-form input:not([type="file"])')) event.preventDefault();
  });

  const refreshAll = () => document.querySelectorAll(".range").forEach(refresh);
  document.addEventListener("htmx:afterSettle", ({ target }) => {
    if (target.id !== "certificate-form") return;
    refreshAll();
    const fault = target.querySelector('.range > .notice.error, .invalid :is(input, select, textarea), [aria-invalid="true"]') ?? target;
    fault.focus();
    fault.scrollIntoView({ block: fault === target ? "start" : "center" });
  });
  refreshAll();
})();
