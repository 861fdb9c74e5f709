// The dialogs: choosing a source or another budget's result, and reading a block of pasted or uploaded numbers.

import { act, edited } from "./autosave.js";

async function readGroups(field, unit, text) {
  const columns = await labuncReadings({ text, unit, many: true });
  if (!columns) return;
  field.value = columns.map((column) => column.texts.filter(Boolean).join("; ")).join("\n");
  field.focus();
  edited();
}

async function readPoints(text) {
  const columns = await labuncReadings({ text, many: true, points: true });
  if (columns) act("paste-points", { columns }, "Paste or upload a table");
}

async function readCurve(row, text) {
  const columns = await labuncReadings({ text, many: true, points: true });
  if (columns) act("paste-curve", { row, columns }, "Paste x and y");
}

document.addEventListener("click", ({ target }) => {
  const opener = target.closest("[data-choose], [data-groups-for], [data-points], [data-curve]");
  if (!opener) return;
  const { choose, groupsFor, unit, row } = opener.dataset;
  if (groupsFor) return readGroups(document.getElementById(groupsFor), unit, "");
  if (opener.matches("[data-curve]")) return readCurve(row, "");
  if (!choose) return readPoints("");
  const dialog = document.getElementById(choose);
  dialog.dataset.row = row;
  dialog.showModal();
  for (const list of dialog.querySelectorAll("[hx-get]")) htmx.trigger(list, "opened");
});

// A block from a spreadsheet is shown as it was understood before it is used.
document.getElementById("sheet").addEventListener("paste", (event) => {
  const { target } = event;
  const text = event.clipboardData.getData("text/plain");
  if (target.matches("[data-key=x] > textarea") && /\t.*\n.*\t/s.test(text)) {
    event.preventDefault();
    event.stopPropagation();
    return readCurve(target.closest(".plain-row").id, text);
  }
  if (!/[\t\n]/.test(text.trim()) || !target.matches(".points input, .as-groups textarea")) return;
  event.preventDefault();
  if (target.matches("input")) readPoints(text);
  else readGroups(target, target.parentElement.querySelector("[data-groups-for]").dataset.unit, text);
});

document.getElementById("source-chooser").addEventListener("keydown", (event) => {
  if (!/^\d$/.test(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.currentTarget.querySelector(`[aria-keyshortcuts="${event.key}"]`)?.click();
});
