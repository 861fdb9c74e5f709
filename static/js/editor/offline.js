// What the buttons do while the server does not answer. Adding a source and removing a row are written into the sheet,
// and so are kept and saved like anything typed. Every other button is refused at once.

import { reveal } from "./reveal.js";

const sheet = document.getElementById("sheet");
const refusal = document.getElementById("needs-server");
const notes = document.getElementById("typed-meanwhile");

const hasNotMovedOn = ({ from }) => [from, document.body].includes(document.activeElement);

function addSource(action) {
  const { row: inputId, choice, size } = action.details;
  const input = document.getElementById(inputId);
  const template = document.querySelector(`template[data-source="${choice}"]`);
  if (!input || !template || size) return false;
  const id = `s${Math.max(0, ...[...sheet.querySelectorAll(".source-row")].map((row) => Number(row.id.slice(1)))) + 1}`;
  const taken = [...input.querySelectorAll(".source-row [data-key=name] > input")].map((field) => field.value);
  const html = template.innerHTML.replaceAll(template.content.firstElementChild.id, id);
  document.getElementById(`${inputId}-foot`).insertAdjacentHTML("beforebegin", html);
  document.getElementById(`${id}-_of`).value = inputId;
  const name = document.getElementById(`${id}-name`);
  for (let number = 2; taken.includes(name.value); number++) name.value = `${name.defaultValue} ${number}`;
  const first = document.getElementById(`${id}-fields`).querySelector("[name]");
  if (hasNotMovedOn(action)) reveal((document.getElementById("b0-_listed")?.value ? name : first).id);
  return true;
}

// The row stays in the sheet with a mark, because only the server knows what else goes with it.
function remove({ details: { row: id } }) {
  const row = document.getElementById(id);
  if (!row) return true;
  row.append(Object.assign(document.createElement("input"), { type: "hidden", name: `${id}-_removed`, value: "on" }));
  for (const part of [row, ...sheet.querySelectorAll(`td[id$="-${id}-cell"]`)]) part.hidden = true;
  return true;
}

// Enter may move on from an equation unless it has a new name, for which the server would have added a row.
function settle({ from }) {
  if (!from.matches("[data-key=text] > *")) return true;
  const known = [...sheet.querySelectorAll("[name$='-_name']")].map((field) => field.value);
  const right = from.value.replace(/^.*?=|\[.*?\]/gs, "");
  const names = right.match(/(?<![\p{L}\d_.])[\p{L}_][\p{L}\d_]*(?![\p{L}\d_]|\s*[(.])/gu) ?? [];
  return names.every((name) => name === "pi" || known.includes(name));
}

// Returns whether the action could be done without the server.
export const doHere = (action) => ({ "add-source": addSource, remove, settle })[action.name]?.(action) ?? false;

// The figures that follow a request for new fields go into a box of their own, and not over those of another field.
export function refuse(action) {
  refusal.querySelector("[data-what]").textContent = action.name === "settle" ? "Adding rows for new names" : `“${action.label}”`;
  refusal.hidden = false;
  if (!/^(add-|settle|list-sources)/.test(action.name)) return;
  notes.parentElement.hidden = false;
  if (hasNotMovedOn(action)) notes.focus();
}

export const typedMeanwhile = () => notes.value.trim();

export function showTypedMeanwhile(text) {
  notes.value = [typedMeanwhile(), text].filter(Boolean).join("\n");
  refusal.hidden = notes.parentElement.hidden = false;
}

export function closeRefusal() {
  notes.value = "";
  refusal.hidden = notes.parentElement.hidden = true;
}
