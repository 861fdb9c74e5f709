// Keys that are pressed while the field they are meant for is still on its way are held, and then played back.
// Otherwise a quick typist's 12.5 could arrive as 2.5.

import { expectsFocus, onAnswer } from "./autosave.js";

const HELD = ["Enter", "Backspace", "Tab", "ArrowUp", "ArrowDown"];
const held = [];

export function hold({ key, shiftKey, ctrlKey, metaKey }) {
  held.unshift({ key, shiftKey, ctrlKey, metaKey });
}

function tab(by) {
  const stops = [...document.querySelectorAll("#sheet :is(input, select, textarea, button, summary, a)")];
  const visible = stops.filter((stop) => stop.checkVisibility());
  const next = visible[visible.indexOf(document.activeElement) + by];
  next?.focus();
  next?.select?.();
}

function press(stroke) {
  if (stroke.clicked) {
    stroke.clicked.focus();
    return stroke.clicked.click?.();
  }
  const target = document.activeElement;
  const { key } = stroke;
  if (!target.dispatchEvent(new KeyboardEvent("keydown", { ...stroke, bubbles: true, cancelable: true }))) return;
  if (key === "Tab") tab(stroke.shiftKey ? -1 : 1);
  else if (target.matches("button")) ["Enter", " "].includes(key) && target.click();
  else if (key === "Backspace") document.execCommand("delete");
  else if (key === "Enter") document.execCommand("insertLineBreak");
  else if (!HELD.includes(key)) document.execCommand("insertText", false, key);
}

document.addEventListener(
  "keydown",
  (event) => {
    if (!event.isTrusted || !expectsFocus()) return;
    const { key, shiftKey, ctrlKey, metaKey } = event;
    const prints = [...key].length === 1 && (!(ctrlKey || metaKey) || event.getModifierState("AltGraph"));
    if (!prints && !HELD.includes(key)) return;
    event.preventDefault();
    event.stopPropagation();
    held.push(prints ? { key } : { key, shiftKey, ctrlKey, metaKey });
  },
  true,
);

// Signs such as ° and µ may come from a dead key or an input method, with no key of their own.
document.addEventListener("beforeinput", (event) => {
  if (event.inputType !== "insertText" || !expectsFocus()) return;
  event.preventDefault();
  held.push({ key: event.data });
});

// A click would take the focus from under the keys that wait, so it has to wait too.
function holdClick(event) {
  if (!event.isTrusted || !held.length) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.type === "click") held.push({ clicked: event.target.closest("button, a, summary") ?? event.target });
}
for (const type of ["mousedown", "click"]) document.addEventListener(type, holdClick, true);

onAnswer(() => {
  while (held.length && !expectsFocus()) press(held.shift());
});
