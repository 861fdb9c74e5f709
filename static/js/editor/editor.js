// Connects the editor's controls to the autosave.

import { act, edited, keep, leaveFor, restore, send, showProgress, stopWaiting } from "./autosave.js";
import "./dialogs.js";
import "./keyboard.js";
import { closeRefusal } from "./offline.js";
import * as stash from "./stash.js";

const editor = document.getElementById("editor");
const sheet = document.getElementById("sheet");
const offer = document.getElementById("unsaved-earlier");

sheet.addEventListener("input", edited);
sheet.addEventListener("submit", (event) => event.preventDefault());

document.addEventListener("click", (event) => {
  const control = event.target.closest("[data-action], a[href]");
  if (!control || control.getAttribute("aria-disabled") === "true") return;
  const { action, ...details } = control.dataset;
  if (action) {
    const dialog = control.closest("dialog");
    dialog?.close();
    const label = control.ariaLabel ?? control.textContent.trim();
    act(action, dialog ? { row: dialog.dataset.row, ...details } : details, label);
  } else if (!(control.target || control.hash || event.ctrlKey || event.metaKey) && leaveFor(control.href)) {
    event.preventDefault();
  }
});

window.addEventListener("beforeunload", (event) => {
  stopWaiting();
  if (keep()) event.preventDefault();
});
for (const type of ["online", "offline"]) window.addEventListener(type, send);
document.addEventListener("labunc:signed-in", send);
// Another tab may have restored or discarded what this one offers.
window.addEventListener("storage", showProgress);
// The Back button may bring the page out of the browser's memory, still on its way to the page that it left for.
window.addEventListener("pageshow", ({ persisted }) => persisted && edited());
// Coming back to the tab: take up a new sign-in, or what a colleague has changed meanwhile.
document.addEventListener("visibilitychange", () => (document.hidden ? stopWaiting() : send()));
editor.addEventListener("click", ({ target }) => {
  if (target.matches("[data-retry]")) send();
  if (target.matches("[data-dismiss]")) target.closest(".notice").remove();
});
for (const type of ["input", "click"]) {
  document.getElementById("needs-server").addEventListener(type, ({ target }) => {
    if (target.matches("button")) closeRefusal();
    keep();
    showProgress();
  });
}

if (!sheet.querySelector(".input-row")) sheet.querySelector("[data-key=title] input")?.focus();

offer.addEventListener("click", ({ target }) => {
  if (target.value === "restore") restore();
  if (target.value === "discard") for (const { key } of stash.offered()) stash.forget(key);
  showProgress();
});
showProgress();
// On a slow connection, typing can begin before this script has loaded.
if ([...sheet.querySelectorAll("[type=text], textarea")].some((field) => field.value !== field.defaultValue)) edited();
