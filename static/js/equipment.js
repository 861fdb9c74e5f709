// The form for a standard's certificate: ranges come and go, and each table of points grows and takes pasted blocks.
(() => {
  const HEADINGS = { correction: "Correction", error: "Error", value: "Reference value" };
  const rowsOf = (range) => [...range.querySelectorAll("[data-point]")];
  const cellsOf = (row) => [...row.querySelectorAll("input")];
  const field = (range, name) => range.querySelector(`[name$="-${name}"]`);

  function addRow(range) {
    const row = rowsOf(range)[0].cloneNode(true);
    for (const cell of cellsOf(row)) {
      cell.value = "";
      cell.removeAttribute("aria-invalid");
      cell.removeAttribute("aria-describedby");
    }
    return range.querySelector(".points tbody").appendChild(row);
  }

  function refresh(range) {
    if (cellsOf(rowsOf(range).at(-1)).some((cell) => cell.value)) addRow(range);
    range.querySelector("[data-deviation-heading]").textContent = HEADINGS[field(range, "states").value] ?? "Deviation";
  }

  function addRange() {
    const keys = [...document.querySelectorAll('#ranges [name="range"]')].map((input) => Number(input.value));
    const ranges = document.getElementById("ranges");
    ranges.insertAdjacentHTML("beforeend", document.getElementById("blank-range").innerHTML.replaceAll("__key__", Math.max(-1, ...keys) + 1));
    field(ranges.lastElementChild, "name").focus();
  }

  async function paste(range, text, top = 0, left = 0) {
    const columns = await labuncReadings({ text, many: true });
    if (!columns) return;
    const note = range.querySelector("[data-paste-note]");
    const names = cellsOf(rowsOf(range)[0]).slice(left).map((cell) => cell.ariaLabel);
    const refusal =
      (columns.length > names.length && `Only ${names.length} columns fit from that cell on. Choose fewer.`) ||
      (columns.some((column) => column.texts.length !== columns[0].texts.length) &&
        "The columns differ in length, so their rows may not match. Fill the gaps, or paste one column at a time.");
    Object.assign(note, { textContent: refusal || "", hidden: !refusal });
    if (refusal) return;
    while (rowsOf(range).length < top + columns[0].texts.length) addRow(range);
    const rows = rowsOf(range);
    // A unit from a column's heading stays with each number, so that no later change to the form can rescale it.
    columns.forEach(({ texts, unit }, across) =>
      texts.forEach((number, down) => (cellsOf(rows[top + down])[left + across].value = `${number} ${unit}`.trim())),
    );
    refresh(range);
  }

  const place = (cell) => {
    const [range, row] = [cell.closest(".range"), cell.closest("[data-point]")];
    return [range, rowsOf(range).indexOf(row), cellsOf(row).indexOf(cell)];
  };

  document.addEventListener("click", ({ target }) => {
    if (target.closest("[data-add-range]")) addRange();
    if (target.closest("[data-paste-points]")) paste(target.closest(".range"), "");
    if (target.closest("[data-remove-range]") && confirm("Remove this range and its figures?")) target.closest(".range").remove();
  });
  document.addEventListener("input", ({ target }) => target.closest(".range") && refresh(target.closest(".range")));
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text");
    if (!event.target.matches?.("[data-point] input") || !/[\n\t]/.test(text.trim())) return;
    event.preventDefault();
    const [range, top, left] = place(event.target);
    paste(range, text, top, left);
  });
  // A certificate cannot be edited once saved, so Enter in a field never saves it.
  document.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches('#certificate-form input:not([type="file"])')) event.preventDefault();
    const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !event.target.matches("[data-point] input")) return;
    event.preventDefault();
    const [range, top, left] = place(event.target);
    const row = rowsOf(range)[top + step];
    if (row) cellsOf(row)[left].focus();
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
