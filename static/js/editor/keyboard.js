// Enter moves on as in a spreadsheet; the arrows move up and down a table; undo, redo and Evaluate have keys.

import { act, isBehind } from "./autosave.js";
import { hold } from "./typeahead.js";

const sheet = document.getElementById("sheet");
const FIELDS = "input:not([type=hidden]), select, textarea";
// Enter passes over what seldom needs typing; Tab stops everywhere.
const PASSED = `:is([data-key=description], [data-key=kind], .input-row > .cells > [data-key=name]) > *,
  .source-row [data-key=unit] > :not(:placeholder-shown)`;
// What follows these depends on what they hold.
const ADDS_FIELDS = ":is([data-key=text], .input-row > .cells > [data-key=unit]) > *";
let typedHere = false;

sheet.addEventListener("focusin", () => (typedHere = false));
sheet.addEventListener("input", ({ target }) => (typedHere = target.matches("textarea, [type=text]")));

function enter(field) {
  field?.focus();
  field?.select?.();
}

function step(field, by) {
  const stops = [...sheet.querySelectorAll(`${FIELDS}, [data-stop]`)].filter(
    (stop) => stop === field || (stop.checkVisibility() && !stop.matches(PASSED)),
  );
  enter(stops[stops.indexOf(field) + by]);
}

// The field of the same column in the nearest line that has one, or that line's first.
function neighbour(field, by) {
  const line = field.closest("[data-line]");
  let other = line;
  do other = by > 0 ? other.nextElementSibling : other.previousElementSibling;
  while (other?.hidden);
  if (!other?.matches("[data-line]")) return null;
  const column = field.name.slice(field.name.indexOf("-"));
  return other.querySelector(`[name$="${column}"]`) ?? other.querySelector(FIELDS);
}

sheet.addEventListener("keydown", (event) => {
  const { target, key } = event;
  const down = { ArrowDown: 1, ArrowUp: -1 }[key];
  // In a menu, Alt and an arrow open it.
  const movable = down && event.altKey && !target.matches("select") && target.closest(".source-row, .input-row");
  if (movable) {
    event.preventDefault();
    document.getElementById(`${movable.id}-${down > 0 ? "down" : "up"}`)?.click();
  }
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  if (key === "Enter" && target.matches("input, select, [data-key=text] textarea, [data-key=description] textarea")) {
    if (event.shiftKey && target.matches("textarea")) return;
    event.preventDefault();
    const outcome = isBehind() && target.matches(ADDS_FIELDS) ? act("settle") : "done";
    if (outcome === "done") step(target, event.shiftKey ? -1 : 1);
    if (outcome === "waiting") hold(event);
  } else if (key === "Enter" && target.matches(".as-list textarea") && endsInEmptyLine(target)) {
    event.preventDefault();
    if (target.value) document.execCommand("delete");
    step(target, 1);
  } else if (down && target.matches("[data-line] [type=text]")) {
    event.preventDefault();
    enter(neighbour(target, down));
  } else if (down && target.matches("[data-stop]")) {
    event.preventDefault();
    step(target, down);
  }
});

// In a list of readings Enter starts the next one, and a second Enter moves on.
const endsInEmptyLine = ({ value, selectionStart }) => selectionStart === value.length && /(^|\n)$/.test(value);

function shortcut({ key, shiftKey }) {
  const letter = key.toLowerCase();
  if (key === "Enter") return "evaluate";
  // While a field is being typed in, undo is the browser's, letter by letter.
  if (typedHere && sheet.contains(document.activeElement)) return null;
  if (letter === "z") return shiftKey ? "redo" : "undo";
  return letter === "y" ? "redo" : null;
}

document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("dialog:modal")) return;
  const button = shortcut(event);
  if (!button) return;
  event.preventDefault();
  document.getElementById(button).click();
});
