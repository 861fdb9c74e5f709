// The page holds the truth. Each request carries the whole sheet, one request runs at a time, and an answer
// changes fields only if nothing was typed while it was on its way; otherwise the question is put again.
// So a slow answer overwrites nothing, and a request can be repeated without harm.

import { morph, setValue, showLive, valueOf } from "./patch.js";
import { reveal } from "./reveal.js";
import * as stash from "./stash.js";

const PAUSE_MS = 150;
const LONGEST_WAIT_MS = 700;
const RETRY_MS = 3000;
// These act on what is stored and not on the sheet, so asking twice would do them twice.
const ONCE = new Set(["undo", "redo", "evaluate", "copy"]);
const STATUS = { saved: "Saved", saving: "Saving…" };

const editor = document.getElementById("editor");
const sheet = document.getElementById("sheet");
const courier = document.getElementById("courier");
const news = document.getElementById("news");
const { version, base, shape } = editor.dataset;

// The version that the sheet last agreed with, and the draft that it stood for then.
const known = { version, base, shape };
const actions = [];
const listeners = [];
let edits = 0;
let answered = 0;
let state = "saved";
let flight = null;
let lost = null;
let timer = null;
let waitingSince = null;
let destination = null;

function snapshot() {
  return JSON.stringify(Object.fromEntries([...sheet.querySelectorAll("[name]")].map((f) => [f.name, valueOf(f)])));
}

const unsaved = () => edits !== answered || actions.length > 0 || state !== "saved";

// Whether a button's answer, which may move the focus, is awaited by a user who has not moved on.
export const expectsFocus = () => state === "saved" && actions.some(({ from }) => from === document.activeElement);
export const isBehind = () => state === "saved" && edits !== answered;
export const onAnswer = (listener) => listeners.push(listener);

function show(shown) {
  editor.dataset.state = shown;
  document.getElementById("save-state").textContent = STATUS[shown] ?? "Not saved";
  for (const notice of editor.querySelectorAll("[data-when]")) notice.hidden = notice.dataset.when !== state;
}

const showProgress = () => show(state === "saved" && unsaved() ? "saving" : state);

export function edited() {
  edits += 1;
  destination = null;
  waitingSince ??= performance.now();
  if (state !== "signed-out") sendIn(Math.min(PAUSE_MS, waitingSince + LONGEST_WAIT_MS - performance.now()));
  showProgress();
}

export function act(name, details = {}) {
  if (name === "evaluate" && (destination || actions.some((action) => action.name === name))) return;
  actions.push({ name, details, edits, from: document.activeElement });
  showProgress();
  send();
}

// Follows a link once everything is saved; false if there is nothing to wait for.
export function leaveFor(address) {
  if (state !== "saved" || !unsaved()) return false;
  destination = address;
  send();
  return true;
}

export function restore(kept) {
  Object.assign(known, { version: kept.version, base: kept.base, shape: "" });
  lost = { sheet: kept.sheet, edits, restoring: true };
  sheet.inert = true;
  send();
}

export function keep() {
  if (unsaved()) stash.keep({ sheet: snapshot(), version: known.version, base: known.base });
  return unsaved();
}

function sendIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(send, delay);
}

export function send() {
  if (flight) return;
  clearTimeout(timer);
  waitingSince = null;
  // A request whose answer was lost may have been saved. It goes again unchanged, so that the server can tell.
  flight = { ...(lost ?? { sheet: snapshot(), edits, action: actions[0] }), sent: false };
  lost = null;
  htmx.trigger(courier, "send");
}

// Once the user has signed in again, the page repeats the request that was refused; what waits by then goes instead.
courier.addEventListener("htmx:confirm", (event) => {
  if (flight && !flight.sent) return (flight.sent = true);
  event.preventDefault();
  setTimeout(send);
});

courier.addEventListener("htmx:configRequest", ({ detail }) => {
  Object.assign(detail.parameters, {
    sheet: flight.sheet,
    base: known.base,
    version: known.version,
    shape: known.shape,
    action: flight.action?.name ?? "",
    details: JSON.stringify(flight.action?.details ?? {}),
  });
});

// The editor reads the answer itself, and has its own words for a failed request.
courier.addEventListener("htmx:beforeOnLoad", (event) => event.preventDefault());
for (const name of ["htmx:sendError", "htmx:responseError"]) courier.addEventListener(name, (e) => e.stopPropagation());

// htmx takes the next request only after it has finished with this one.
courier.addEventListener("htmx:afterRequest", ({ detail: { xhr } }) => setTimeout(() => arrived(xhr)));

function arrived(xhr) {
  const request = flight;
  flight = null;
  if (xhr.status === 200 && xhr.getResponseHeader("Content-Type") === "application/json") {
    accept(request, JSON.parse(xhr.responseText));
  } else {
    failed(request, xhr.status);
  }
  sheet.inert = Boolean(lost?.restoring);
  for (const listener of listeners) listener(state === "saved");
  showProgress();
}

function accept(request, answer) {
  const current = request.edits === edits;
  const merging = answer.state === "merging";
  if (request.action && (current || ONCE.has(request.action.name))) actions.shift();
  state = merging ? "saved" : answer.state;
  // An answer that brings in somebody else's changes, or goes back a step, counts only if it reaches the page.
  const rewrites = merging || ["undo", "redo"].includes(request.action?.name);
  if (current || !rewrites) Object.assign(known, { version: answer.version, base: answer.base });
  if (current) {
    if (answer.sheet !== null) morph(sheet, answer.sheet);
    for (const [name, value] of Object.entries(answer.values)) setValue(document.getElementById(name), value);
    known.shape = answer.shape;
    answered = edits;
    if (answer.news || news.querySelector("#conflict")) morph(news, answer.news);
    if (answer.focus && request.action?.edits === edits) moveFocus(request.action, answer.focus);
  }
  showAround(answer);
  if (current && answer.focus === "to-do" && !answer.go) reveal("to-do");
  if (request.restoring) stash.forgetOffered();
  if (merging) edits += 1;
  if (request.action?.name === "copy" && answer.go) [state, answered] = ["saved", edits];
  if (!keep()) stash.forget();
  destination = state === "saved" && !merging ? answer.go || destination : null;
  if (request.edits !== edits || actions.length) send();
  else if (destination) location.assign(destination);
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

function failed(request, status) {
  if (request.action && ONCE.has(request.action.name)) {
    actions.shift();
    request.action = null;
  }
  state = status === 401 ? "signed-out" : status === 0 || status > 500 ? "offline" : "failed";
  destination = null;
  if (state === "failed") actions.length = 0;
  else lost = request;
  keep();
  if (state === "offline") sendIn(RETRY_MS);
}
