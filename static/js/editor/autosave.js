// The page holds the truth. Each request carries the whole sheet, one request runs at a time, and an answer
// changes fields only if nothing was typed while it was on its way; otherwise the question is put again.
// So a slow answer overwrites nothing, and a request can be repeated without harm.

import * as offline from "./offline.js";
import { morph, setValue, showLive, valueOf } from "./patch.js";
import { reveal } from "./reveal.js";
import * as stash from "./stash.js";

const PAUSE_MS = 150;
const LONGEST_WAIT_MS = 700;
const RETRY_MS = 3000;
// How long a button waits for the server before the page does what it can without it.
const PATIENCE_MS = 3000;
const TIMEOUT_MS = 60_000;
// These act on what is stored and not on the sheet, so asking twice would do them twice.
const ONCE = new Set(["undo", "redo", "evaluate", "copy"]);
const STATUS = { saved: "Saved", saving: "Saving…", partly: "Not all saved" };

const editor = document.getElementById("editor");
const sheet = document.getElementById("sheet");
const news = document.getElementById("news");
const offer = document.getElementById("unsaved-earlier");
const { version, base, shape } = editor.dataset;

// The version that the sheet last agreed with, and the draft that it stood for then. By `page` the server knows a
// save of this page's own, of which the answer was lost, from somebody else's.
const known = { version, base, shape, page: stash.randomId() };
const actions = [];
const listeners = [];
let edits = 0;
let answered = 0;
let state = "saved";
// The ids of the fields that the budget cannot hold as they stand.
let unstored = [];
let isRestoring = false;
let isSending = false;
let timer = null;
let waitingSince = null;
let destination = null;

function snapshot() {
  return JSON.stringify(Object.fromEntries([...sheet.querySelectorAll("[name]")].map((f) => [f.name, valueOf(f)])));
}

const isCutOff = () => state === "offline" || state === "signed-out";
const isWaiting = () => edits !== answered || actions.length > 0;
const isUnsaved = () => isWaiting() || state !== "saved" || unstored.length > 0 || offline.typedMeanwhile() !== "";
// Changes from another page take the place of this one's sheet, so they wait until all of it is stored.
const nextToRestore = () => (isRestoring && !isWaiting() && state === "saved" && !unstored.length ? stash.offered()[0] : null);

// Whether a button's answer, which may move the focus, is awaited by a user who has not moved on.
export const expectsFocus = () => actions.some(({ from }) => from === document.activeElement);
export const isBehind = () => edits !== answered;
export const onAnswer = (listener) => listeners.push(listener);

export function showProgress() {
  const isBusy = isWaiting() || nextToRestore();
  const shown = state !== "saved" ? state : isBusy ? "saving" : isUnsaved() ? "partly" : "saved";
  editor.dataset.state = shown;
  document.getElementById("save-state").textContent = STATUS[shown] ?? "Not saved";
  for (const notice of editor.querySelectorAll("[data-when]")) notice.hidden = notice.dataset.when !== state;
  const times = stash.offered().map(({ time }) => new Date(time).toLocaleString());
  isRestoring &&= times.length > 0;
  offer.hidden = !times.length;
  offer.querySelector("time").textContent = times.join(" and ");
  offer.querySelector("[value=restore]").hidden = isRestoring;
  offer.querySelector("[data-queued]").hidden = !isRestoring;
}

export function edited() {
  edits += 1;
  destination = null;
  waitingSince ??= performance.now();
  sendIn(Math.min(PAUSE_MS, waitingSince + LONGEST_WAIT_MS - performance.now()));
  showProgress();
}

// Returns "waiting" for the server, "done" without it, or "refused". `label` is what the user knows the action by.
export function act(name, details = {}, label = "") {
  if (name === "evaluate" && (destination || actions.some((action) => action.name === name))) return "waiting";
  const action = { name, details, label, edits, from: document.activeElement };
  let outcome = "waiting";
  if (isCutOff()) outcome = doOrRefuse(action);
  else actions.push(action);
  setTimeout(() => actions.includes(action) && stopWaiting(), PATIENCE_MS);
  showProgress();
  send();
  return outcome;
}

function doHere(action) {
  if (!offline.doHere(action)) return false;
  known.shape = "";
  edited();
  return true;
}

function doOrRefuse(action) {
  if (doHere(action)) return "done";
  offline.refuse(action);
  return "refused";
}

// Does the waiting actions that need no server, so that they and the keys held for them are in the sheet.
export function stopWaiting() {
  while (actions.length && actions[0].name !== "settle" && doHere(actions[0])) {
    actions.shift();
    for (const listener of listeners) listener();
  }
  keep();
}

// Follows a link once everything is saved; false if there is nothing to wait for.
export function leaveFor(address) {
  if (state !== "saved" || !isWaiting()) return false;
  destination = address;
  send();
  return true;
}

export function restore() {
  isRestoring = true;
  showProgress();
  send();
}

// Brings the browser's copy up to date, and returns whether anything is unsaved.
export function keep() {
  let hasRoom = true;
  if (isUnsaved()) hasRoom = stash.keep({ ...known, sheet: snapshot(), edits, notes: offline.typedMeanwhile() });
  else stash.forget();
  document.getElementById("no-room").hidden = hasRoom || (state === "saved" && !unstored.length);
  return isUnsaved();
}

function sendIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(send, delay);
}

export async function send() {
  if (isSending) return void keep();
  clearTimeout(timer);
  waitingSince = null;
  keep();
  const request = { edits, action: actions[0], restored: nextToRestore() };
  const from = request.restored ? { ...request.restored, shape: "" } : { ...known, sheet: snapshot(), edits };
  isSending = true;
  const { answer, status } = await post(from, request.action);
  isSending = false;
  if (answer) accept(request, answer);
  else failed(status);
  for (const listener of listeners) listener();
  keep();
  showProgress();
  if (state === "offline") sendIn(RETRY_MS);
  else if (answer && (isWaiting() || nextToRestore())) send();
  else if (destination) location.assign(destination);
}

// Resolves to the answer, or else to the status, which is 0 if the server was not reached.
async function post({ sheet, base, version, shape, page = "", edits = 0 }, action) {
  const details = JSON.stringify(action?.details ?? {});
  const body = new URLSearchParams({ sheet, base, version, shape, page, edits, action: action?.name ?? "", details });
  try {
    const response = await labunc.fetch(editor.dataset.url, { method: "POST", body, signal: AbortSignal.timeout(TIMEOUT_MS) });
    return response.ok ? { answer: await response.json() } : { status: response.status };
  } catch {
    return { status: 0 };
  }
}

function accept({ action, restored, ...request }, answer) {
  // A button that was pressed meanwhile is about the rows on show, and not about those that are being restored.
  const current = request.edits === edits && !(restored && actions.length);
  if (restored && !current) return;
  const merging = answer.state === "merging";
  if (action && action === actions[0] && (current || ONCE.has(action.name))) actions.shift();
  state = merging ? "saved" : answer.state;
  // An answer that brings in somebody else's changes, or goes back a step, counts only if it reaches the page.
  const rewrites = merging || ["undo", "redo"].includes(action?.name);
  if (current || !rewrites) Object.assign(known, { version: answer.version, base: answer.base });
  if (current) {
    showSheet(answer);
    if (answer.focus && action?.edits === edits) moveFocus(action, answer.focus);
  }
  showAround(answer);
  if (current && answer.focus === "to-do" && !answer.go) reveal("to-do");
  if (merging) edits += 1;
  if (restored) {
    known.page = stash.randomId();
    if (restored.notes) offline.showTypedMeanwhile(restored.notes);
    stash.forget(restored.key);
  }
  if (action?.name === "copy" && answer.go) [state, answered, unstored] = ["saved", edits, []];
  destination = state === "saved" && !merging ? answer.go || destination : null;
}

function showSheet(answer) {
  if (answer.sheet !== null) morph(sheet, answer.sheet);
  for (const [name, value] of Object.entries(answer.values)) setValue(document.getElementById(name), value);
  known.shape = answer.shape;
  answered = edits;
  unstored = answer.unstored;
  for (const field of sheet.querySelectorAll(".unstored")) field.classList.remove("unstored");
  for (const id of unstored) document.getElementById(id)?.classList.add("unstored");
  if (answer.news || news.querySelector("#conflict")) morph(news, answer.news);
}

// Unless the user has gone elsewhere meanwhile.
function moveFocus(action, id) {
  if ([action.from, document.body].includes(document.activeElement)) reveal(id);
}

function showAround(answer) {
  showLive(editor, answer.live, answer.invalid);
  document.getElementById("undo").setAttribute("aria-disabled", !answer.can_undo);
  document.getElementById("redo").setAttribute("aria-disabled", !answer.can_redo);
  document.getElementById("budget-title").textContent = answer.title;
  document.title = `${answer.title} · labunc`;
  const spoken = document.getElementById("spoken");
  const outcome = editor.querySelector("[data-spoken]")?.textContent ?? "";
  if (spoken.textContent !== outcome) spoken.textContent = outcome;
}

function failed(status) {
  state = status === 401 ? "signed-out" : status === 0 || status > 500 ? "offline" : "failed";
  destination = null;
  if (state === "failed") isRestoring = false;
  actions.splice(0).forEach(doOrRefuse);
}
