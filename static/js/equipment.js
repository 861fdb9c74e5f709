// The form for a standard's certificate: ranges come and go, and numbers are pasted as they were understood.
(() => {
  const { places, fill, transposed } = labuncSheet;
  const HEADINGS = { correction: "Correction", error: "Error", value: "Reference value" };
  const field = (range, name) => range.querySelector(`[name$="-${name}"]`);
  const isMarking = (input) => input.name.endsWith("-point-marking");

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
    const columns = await labuncReadings({ text, many: true, points: true, markings: true });
    if (!columns) return;
    const note = cell.closest(".range").querySelector("[data-paste-note]");
    // A unit from a column's heading stays with each number, so that no later change to the form can rescale it.
    const withUnits = ({ texts, unit }) => texts.map((number) => number && `${number} ${unit}`.trim());
    const empties = ({ emptyBefore }, index) => Array(index ? emptyBefore : 0).fill([]);
    const block = transposed(columns.flatMap((column, index) => [...empties(column, index), withUnits(column)]));
    const found = places(cell, block);
    note.hidden = Boolean(found);
    note.textContent = `${block[0].length} columns do not fit from that cell on. Choose fewer.`;
    if (!found) return;
    const rows = [...new Set(found.map(([input]) => input.closest("tr")))];
    // A paste with no markings leaves those alone that are there already.
    const markings = columns[0].markings.some(Boolean) ? rows.map((row, index) => [field(row, "marking"), columns[0].markings[index]]) : [];
    fill([...found, ...markings]);
  }

  document.addEventListener("click", ({ target }) => {
    if (target.closest("[data-add-range]")) addRange();
    if (target.closest("[data-paste-points]")) paste(target.closest(".range").querySelector("[data-sheet] input"));
    if (target.closest("[data-remove-range]") && confirm("Remove this range and its figures?")) target.closest(".range").remove();
  });
  let edited = false;
  // Whether the certificate's PDF is the file that was chosen as its DCC.
  let lent = false;
  document.addEventListener("input", ({ target }) => {
    edited ||= Boolean(target.closest("#certificate-form"));
    const range = target.closest(".range");
    if (!range) return;
    if (isMarking(target) && target.value.trim()) field(range, "between").value = "never";
    refresh(range);
  });
  document.addEventListener("change", ({ target }) => {
    if (target.matches("#dcc-form [type=file]") && target.files.length) target.form.requestSubmit();
    if (target.matches("#certificate-form [type=file]")) lent = false;
  });
  document.addEventListener("htmx:confirm", (event) => {
    if (event.target.id === "dcc-form" && edited && !confirm("Replace what you have typed below with what the DCC says?")) event.preventDefault();
  });
  document.addEventListener("sheet:paste", (event) => {
    if (isMarking(event.target)) return;
    event.preventDefault();
    paste(event.target, event.detail);
  });
  // A certificate cannot be edited once saved, so Enter in a field never saves it.
  document.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches('#certificate-form input:not([type="file"])')) event.preventDefault();
  });

  const refreshAll = () => document.querySelectorAll(".range").forEach(refresh);
  // A PDF that brought its DCC is also the certificate's PDF.
  function filledIn() {
    const [dcc, pdf] = [document.querySelector("#dcc-form [type=file]"), document.querySelector("#certificate-form [type=file]")];
    if (lent) pdf.value = "";
    lent = Boolean(pdf) && /\.pdf$/i.test(dcc.files[0]?.name);
    if (lent) {
      const copy = new DataTransfer();
      copy.items.add(dcc.files[0]);
      pdf.files = copy.files;
    }
    edited = false;
    refreshAll();
  }
  document.addEventListener("htmx:afterSettle", ({ target }) => {
    if (target.id === "entry") return filledIn();
    if (target.id !== "certificate-form") return;
    refreshAll();
    const fault = target.querySelector('.range > .notice.error, .invalid :is(input, select, textarea), [aria-invalid="true"]') ?? target;
    fault.focus();
    fault.scrollIntoView({ block: fault === target ? "start" : "center" });
  });
  refreshAll();
})();
