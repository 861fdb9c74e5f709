// Connects the editor's controls to the autosave.

import { act, edited, keep, leaveFor, restore, send } from "./autosave.js";
import "./dialogs.js";
import "./keyboard.js";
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
    act(action, dialog ? { row: dialog.dataset.row, ...details } : details);
  } else if (!(control.target || control.hash || event.ctrlKey || event.metaKey) && leaveFor(control.href)) {
    event.preventDefault();
  }
});

window.addEventListener("beforeunload", (event) => keep() && event.preventDefault());
window.addEventListener("online", send);
// The Back button may bring the page out of the browser's memory, still on its way to the page that it left for.
window.addEventListener("pageshow", ({ persisted }) => persisted && edited());
// Coming back to the tab: take up a new sign-in, or what a colleague has changed meanwhile.
document.addEventListener("visibilitychange", () => (document.hidden ? keep() : send()));
editor.addEventListener("click", ({ target }) => {
  if (target.matches("[data-retry]")) send();
  if (target.matches("[data-dismiss]")) target.closest(".notice").remove();
});

if (!sheet.querySelector(".input-row")) sheet.querySelector("[data-key=title] input")?.focus();

if (stash.offered()) {
  offer.querySelector("time").textContent = new Date(stash.offered().time).toLocaleString();
  offer.hidden = false;
  offer.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    if (target.value === "restore") restore(stash.offered());
    else stash.forgetOffered();
    offer.hidden = true;
  });
}
