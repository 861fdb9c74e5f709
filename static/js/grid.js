// Saves the readings of a calibration cell by cell, and shows all that follows from them as it comes back.
// Until the server has a cell, the browser's own storage keeps it, so a closed tab or a lost connection loses nothing.
(() => {
  const IDLE = 1500;
  const RETRY = 4000;
  const NUMBER = /^[-+−]?[\d.,]*\d[\d.,]*(e[-+]?\d+)?$/i;
  // The beginning of a number that cannot be all of it: "-", "54." or "1.2e".
  const CUT_OFF = /^\s*([-+−.,]+|.*\d([.,]|e[-+−]?))$/i;
  const root = document.getElementById("readings");
  const state = document.getElementById("save-state");
  const message = document.getElementById("grid-message");
  const { places, fill, blockOf, transposed } = window.labuncSheet;

  const keyOf = ({ stage, point, input, index }) => JSON.stringify([stage, point, input, index]);
  const placeOf = (field) => ({
    stage: field.closest("table").dataset.stage,
    point: Number(field.closest("tr").dataset.point),
    input: field.dataset.input,
    index: Number(field.dataset.index),
  });
  const fields = new Map([...root.querySelectorAll("[data-input]")].map((field) => [keyOf(placeOf(field)), field]));
  const isReading = (field) => "unit" in field.dataset;
  // A field's defaultValue is what the server holds. A check's list has none of its own.
  for (const list of root.querySelectorAll("select[data-input]")) list.defaultValue = list.dataset.saved;
  const pending = new Set();
  // The cells that are not saved until Enter is pressed in them, each with the reason.
  const held = new Map();
  const cellOf = (field) => ({ ...placeOf(field), text: field.value, was: field.defaultValue });
  const say = (text) => Object.assign(message, { textContent: text, hidden: !text });
  // Other tabs keep their cells in the same store, so this one replaces only those that it has changed itself.
  const touched = new Set();
  const stashed = () => JSON.parse(localStorage.getItem(root.dataset.stash) ?? "[]");
  let pause, retry, saving;
  // The cell that is half typed. Sent along with the others, its first digits would stand in the trail as a reading.
  let typing = null;
  const isCutOff = (field) => field && isReading(field) && CUT_OFF.test(field.value);
  const ready = () => [...pending].filter((field) => field !== typing);

  function stash() {
    const unsaved = [...pending, ...held.keys()];
    for (const field of unsaved) touched.add(field);
    const others = stashed().filter((cell) => !touched.has(fields.get(keyOf(cell))));
    const cells = [...others, ...unsaved.map((field) => ({ ...cellOf(field), open: field === typing || held.has(field) }))];
    if (cells.length) localStorage.setItem(root.dataset.stash, JSON.stringify(cells));
    else localStorage.removeItem(root.dataset.stash);
  }

  function note(field) {
    held.delete(field);
    pending.add(field);
    field.classList.remove("unsaved");
    field.closest("tr").classList.add("stale");
    state.textContent = "Saving…";
  }

  function hold(field, reason) {
    pending.delete(field);
    held.set(field, `${field.ariaLabel}: ${reason}`);
    field.classList.add("unsaved");
    say(held.get(field));
  }

  const holdCutOff = (field) =>
    hold(field, `“${field.value}” may be cut off. In that cell, finish it, or press Enter to keep it or Escape to drop it.`);

  // Resolves to whether the server has everything. Requests go one at a time, so they cannot overtake each other.
  function save() {
    return (saving ??= (async () => {
      let well = true;
      while (well && ready().length) well = await send(ready());
      if (well && held.size) say([...held.values()].at(-1));
      well &&= !held.size;
      if (!well || !pending.size) state.textContent = well ? "All saved" : "Not saved";
      return well;
    })().finally(() => (saving = null)));
  }

  // The cell is saved as it stands only if it was ended on purpose, or else looks like a whole number.
  function saveAll({ onPurpose = false } = {}) {
    if (!onPurpose && isCutOff(typing)) holdCutOff(typing);
    typing = null;
    stash();
    return save();
  }

  async function send(batch) {
    const cells = batch.map(cellOf);
    const body = JSON.stringify({ cells, shown: [...root.querySelectorAll("[data-digest]")].map((part) => part.dataset.digest) });
    let answer;
    try {
      const init = { method: "POST", body, keepalive: body.length < 20000 };
      const response = await labunc.fetch(root.dataset.saveUrl, init);
      answer = response.status === 401 ? { error: "Your sign-in has ended." } : await response.json();
      if (!response.ok && !answer.error) throw new Error(response.statusText);
    } catch {
      answer = { error: "The server cannot be reached. Keep typing: it is tried again every few seconds." };
      clearTimeout(retry);
      retry = setTimeout(save, RETRY);
    }
    if (answer.error) {
      say(`Not saved. ${answer.error} This browser keeps what you typed.`);
      for (const field of batch) field.classList.add("unsaved");
      return false;
    }
    batch.forEach((field, index) => {
      const typed = field.value;
      field.defaultValue = cells[index].text;
      if (field.value !== typed) field.value = typed;
      field.classList.remove("unsaved");
      if (typed === cells[index].text) pending.delete(field);
    });
    answer.clashes.forEach(contest);
    if (!held.size) say("");
    answer.lines.forEach(showLine);
    answer.parts.forEach(showPart);
    showChecklist(answer.checklist);
    for (const row of new Set(batch.map((field) => field.closest("tr")))) {
      const own = [...row.querySelectorAll("[data-input]")];
      row.classList.toggle("stale", own.some((field) => pending.has(field) || held.has(field)));
    }
    stash();
    return true;
  }

  function contest(cell) {
    const field = fields.get(keyOf(cell));
    const typed = field.value;
    field.defaultValue = cell.was;
    field.value = typed;
    hold(field, `someone else has entered “${cell.was}” there. In that cell, press Enter to keep yours or Escape to keep theirs.`);
  }

  // Someone else may have added a point or a stage that this page lacks.
  function showLine({ stage, point, digest, html, faults, outside }) {
    const row = root.querySelector(`[data-stage="${stage}"] [data-point="${point}"]`);
    if (!row) return;
    for (const cell of row.querySelectorAll(".result")) cell.remove();
    row.insertAdjacentHTML("beforeend", html);
    row.dataset.digest = digest;
    for (const field of row.querySelectorAll("[data-input]")) {
      const isOwn = ({ input, index }) => input === field.dataset.input && index === +field.dataset.index;
      field.ariaInvalid = faults.some(isOwn) ? "true" : null;
      field.classList.toggle("outside", outside.some(isOwn));
      field.title = [...faults, ...outside].find(isOwn)?.text ?? "";
    }
  }

  function showPart({ id, digest, html }) {
    const part = document.getElementById(id);
    if (!part) return;
    part.innerHTML = html;
    part.dataset.digest = digest;
  }

  // It is left alone if it has not changed, since its button may be half clicked.
  function showChecklist(html) {
    const checklist = document.getElementById("checklist");
    const fresh = Object.assign(document.createElement("div"), { innerHTML: html });
    if (fresh.textContent.trim() === checklist.textContent.trim()) return;
    checklist.replaceChildren(...fresh.childNodes);
    htmx.process(checklist);
  }

  root.addEventListener("input", ({ target }) => {
    if (!target.dataset.input) return;
    note(target);
    if (target.matches("select")) return saveAll({ onPurpose: true });
    if (target === document.activeElement) {
      typing = target;
      stash();
    }
    clearTimeout(pause);
    pause = setTimeout(() => isCutOff(typing) || saveAll(), IDLE);
  });
  root.addEventListener("focusout", () => pending.size && saveAll());
  document.addEventListener("labunc:signed-in", () => pending.size && save());
  // The person may have signed in in another tab.
  addEventListener("focus", () => pending.size && save());

  function enter(event, back) {
    const field = event.target;
    event.preventDefault();
    if (held.has(field)) note(field);
    if (pending.size) saveAll({ onPurpose: true });
    const next = labuncTurns.after(field, back);
    next?.focus();
    next?.select?.();
  }
  root.addEventListener("sheet:enter", (event) => enter(event, event.detail));
  root.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (key === "Enter" && target.matches("select[data-input]")) return enter(event, event.shiftKey);
    if (key !== "Escape" || !(pending.has(target) || held.has(target))) return;
    target.value = target.defaultValue;
    note(target);
    saveAll({ onPurpose: true });
  });

  function put(field, block) {
    if (field.closest(".stage").querySelector("[data-transposed]").checked) block = transposed(block);
    const found = places(field, block);
    if (!found) {
      const width = Math.max(...block.map((texts) => texts.length));
      return say(`${block.length} rows of ${width} do not fit from this cell on, so nothing was changed.`);
    }
    const replaced = found.filter(([target, text]) => target.value && target.value !== text).length;
    if (replaced && !confirm(`Replace ${replaced} of the readings that are there?`)) return;
    fill(found);
    saveAll({ onPurpose: true });
  }

  // Anything but a block of plain numbers is shown as it was understood before it is used.
  async function ask(field, text = "") {
    const columns = await labuncReadings({ text, unit: field.dataset.unit, many: true });
    if (columns) put(field, transposed(columns.map((column) => column.texts)));
    field.focus();
  }

  root.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text");
    const block = blockOf(text);
    const cells = block.flat();
    const several = cells.length > 1 || /\d[;,]? +[-+−]?\d+[.,]|;/.test(text);
    if (!isReading(event.target) || !several) return;
    event.preventDefault();
    const isPlain = (cell) => !cell || (NUMBER.test(cell) && cell.split(/[.,]/).length < 3);
    if (cells.every(isPlain)) put(event.target, block);
    else ask(event.target, text);
  });

  const lastFocused = new WeakMap();
  root.addEventListener("focusin", ({ target }) => {
    if (isReading(target)) lastFocused.set(target.closest(".stage"), target);
  });
  root.addEventListener("click", ({ target }) => {
    const stage = target.closest("[data-upload]")?.closest(".stage");
    if (stage) ask(lastFocused.get(stage) ?? stage.querySelector("[data-unit]"));
  });

  // Submitting or leaving waits for the last reading.
  const isBehind = () => pending.size || held.size;
  document.addEventListener("submit", async (event) => {
    if (!event.target.matches("[data-after-readings]") || !isBehind()) return;
    event.preventDefault();
    const id = event.submitter.id;
    if (await saveAll()) document.getElementById(id)?.click();
  });
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]");
    if (!link || !pending.size || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    await saveAll();
    location.assign(link.href);
  });
  addEventListener("beforeunload", (event) => isBehind() && event.preventDefault());

  // On a slow connection, typing can begin before this script has loaded.
  for (const field of fields.values()) if (field.value !== field.defaultValue) note(field);
  if (pending.has(document.activeElement)) typing = document.activeElement;
  for (const cell of stashed()) {
    const field = fields.get(keyOf(cell));
    if (field) touched.add(field);
    if (!field || field.defaultValue === cell.text) continue;
    field.value = cell.text;
    if (field.defaultValue !== cell.was) contest({ ...cell, was: field.defaultValue });
    else if (cell.open) holdCutOff(field);
    else note(field);
  }
  stash();
  if (isBehind()) save();
})();
