// Saves the readings of a calibration cell by cell, and shows each line's result as it comes back.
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
  // A field's defaultValue is what the server holds.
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
    if (typing && !onPurpose && CUT_OFF.test(typing.value)) holdCutOff(typing);
    typing = null;
    stash();
    return save();
  }

  async function send(batch) {
    const cells = batch.map(cellOf);
    const body = JSON.stringify(cells);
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
    answer.lines.forEach(show);
    stash();
    htmx.trigger(document.body, "readings:saved");
    return true;
  }

  function contest(cell) {
    const field = fields.get(keyOf(cell));
    const typed = field.value;
    field.defaultValue = cell.was;
    field.value = typed;
    hold(field, `someone else has entered “${cell.was}” there. In that cell, press Enter to keep yours or Escape to keep theirs.`);
  }

  function show({ stage, point, html, faults }) {
    const row = root.querySelector(`[data-stage="${stage}"] [data-point="${point}"]`);
    for (const cell of row.querySelectorAll(".result")) cell.remove();
    row.insertAdjacentHTML("beforeend", html);
    const own = [...row.querySelectorAll("[data-input]")];
    row.classList.toggle("stale", own.some((field) => pending.has(field) || held.has(field)));
    for (const field of own) {
      const fault = faults.find(({ input, index }) => input === field.dataset.input && index === +field.dataset.index);
      field.ariaInvalid = fault ? "true" : null;
      field.title = fault?.text ?? "";
    }
  }

  root.addEventListener("input", ({ target }) => {
    if (!target.dataset.input) return;
    note(target);
    if (target === document.activeElement) {
      typing = target;
      stash();
    }
    clearTimeout(pause);
    pause = setTimeout(() => CUT_OFF.test(typing?.value ?? "") || saveAll(), IDLE);
  });
  root.addEventListener("focusout", () => pending.size && saveAll());
  document.addEventListener("labunc:signed-in", () => pending.size && save());
  // The person may have signed in in another tab.
  addEventListener("focus", () => pending.size && save());
  root.addEventListener("sheet:enter", ({ target }) => {
    if (held.has(target)) note(target);
    if (pending.size) saveAll({ onPurpose: true });
  });
  root.addEventListener("keydown", ({ key, target }) => {
    if (key !== "Escape" || !(pending.has(target) || held.has(target))) return;
    target.value = target.defaultValue;
    note(target);
    saveAll({ onPurpose: true });
  });

  function put(field, block) {
    if (field.closest("section").querySelector("[data-transposed]").checked) block = transposed(block);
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
    if (!event.target.dataset.input || !several) return;
    event.preventDefault();
    const isPlain = (cell) => !cell || (NUMBER.test(cell) && cell.split(/[.,]/).length < 3);
    if (cells.every(isPlain)) put(event.target, block);
    else ask(event.target, text);
  });

  const lastFocused = new WeakMap();
  root.addEventListener("focusin", ({ target }) => {
    if (target.dataset.input) lastFocused.set(target.closest("section"), target);
  });
  root.addEventListener("click", ({ target }) => {
    const section = target.closest("[data-upload]")?.closest("section");
    if (section) ask(lastFocused.get(section) ?? section.querySelector("[data-input]"));
  });

  // Submitting or leaving waits for the last reading.
  const isBehind = () => pending.size || held.size;
  document.addEventListener("submit", async (event) => {
    if (event.target.id !== "steps" || !isBehind()) return;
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
