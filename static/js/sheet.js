// Makes a table[data-sheet] of text fields behave as a spreadsheet does: Enter, the arrow keys, and pasting a block.
// A page that reads a pasted block in its own way cancels the event sheet:paste, whose detail is the text.
// One that has its own order for Enter cancels the event sheet:enter, whose detail says whether to go back.
// With data-grows it always ends in an empty row. A form[data-warn-unsaved] asks before what was typed is left behind.
(() => {
  const fields = (row) => [...row.querySelectorAll('input[type="text"]')];
  const sheetOf = (element) => element.closest("table[data-sheet]");
  const grows = (table) => "grows" in table.dataset;

  // The next or previous row that has fields.
  function beside(row, way = "next") {
    do row = row[`${way}ElementSibling`];
    while (row && !fields(row).length);
    return row;
  }

  function addRow(table, before = null) {
    const row = table.tBodies[0].lastElementChild.cloneNode(true);
    for (const message of row.querySelectorAll(".field-error")) message.remove();
    for (const input of row.querySelectorAll("input")) {
      input.value = "";
      input.removeAttribute("aria-invalid");
      input.removeAttribute("aria-describedby");
    }
    return table.tBodies[0].insertBefore(row, before);
  }

  function neighbour(field, event) {
    const row = field.closest("tr");
    const own = fields(row);
    const column = own.indexOf(field);
    const at = (other, index) => other && fields(other).at(index);
    const whole = field.selectionStart === 0 && field.selectionEnd === field.value.length;
    switch (event.key) {
      case "Enter":
        // A list is typed column by column; a line of readings is typed across.
        if (grows(sheetOf(field))) return at(beside(row, event.shiftKey ? "previous" : "next"), column);
        if (event.shiftKey) return own[column - 1] ?? at(beside(row, "previous"), -1);
        return own[column + 1] ?? at(beside(row), 0);
      case "ArrowDown":
        return !field.list && at(beside(row), column);
      case "ArrowUp":
        return !field.list && at(beside(row, "previous"), column);
      case "ArrowLeft":
        return !event.shiftKey && (whole || field.selectionEnd === 0) && own[column - 1];
      case "ArrowRight":
        return !event.shiftKey && (whole || field.selectionStart === field.value.length) && own[column + 1];
    }
  }

  document.addEventListener("keydown", (event) => {
    const field = event.target;
    if (!field.matches("input") || !sheetOf(field) || event.isComposing || event.altKey || event.metaKey) return;
    const next = neighbour(field, event);
    if (next || event.key === "Enter") event.preventDefault();
    const enter = new CustomEvent("sheet:enter", { detail: event.shiftKey, bubbles: true, cancelable: true });
    if (event.key === "Enter" && !field.dispatchEvent(enter)) return;
    if (next) {
      next.focus();
      next.select();
    }
  });

  // The fields that a block of texts would go into, from `field` on; or null if it does not fit.
  function places(field, block) {
    const table = sheetOf(field);
    let row = field.closest("tr");
    const column = fields(row).indexOf(field);
    if (block.some((texts) => column + texts.length > fields(row).length)) return null;
    const found = [];
    for (const texts of block) {
      row ??= grows(table) ? addRow(table) : null;
      if (!row) return null;
      const targets = fields(row).slice(column);
      found.push(...texts.map((text, index) => [targets[index], text]));
      row = beside(row);
    }
    return found;
  }

  // A block whose first line repeats the table's headings, in any order, as the fields that its other lines go into.
  function placesByHeading(field, [headings, ...lines]) {
    const [first] = fields(field.closest("tr"));
    const labels = fields(field.closest("tr")).map((each) => `${each.ariaLabel} `.toLowerCase());
    const columns = headings.map((heading) => labels.findIndex((label) => label.startsWith(`${heading.toLowerCase()} `)));
    if (columns.length < 2 || columns.includes(-1) || new Set(columns).size < columns.length) return null;
    if (!lines.length || lines.some((texts) => texts.length > columns.length)) return null;
    const block = lines.map((texts) => labels.map((_, column) => texts[columns.indexOf(column)]));
    return places(first, block).filter(([, text]) => text !== undefined);
  }

  function fill(found) {
    for (const [field, text] of found) field.value = text;
    for (const [field] of found) field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  // The rows and cells of what a spreadsheet puts on the clipboard. It quotes a cell that has a line break in it.
  const blockOf = (text) =>
    text
      .replace(/(?<=^|[\t\r\n])"((?:[^"\t]|"")*)"(?=$|[\t\r\n])/g, (_, cell) => cell.replaceAll('""', '"').replace(/\s+/g, " "))
      .replace(/[\r\n]+$/, "")
      .split(/\r\n|\r|\n/)
      .map((line) => line.split("\t").map((cell) => cell.trim()));

  const transposed = (block) => {
    const length = Math.max(...block.map((texts) => texts.length));
    return Array.from({ length }, (_, index) => block.map((texts) => texts[index] ?? ""));
  };

  document.addEventListener("paste", (event) => {
    const table = event.target.closest?.("table[data-grows]");
    const detail = event.clipboardData.getData("text");
    const block = blockOf(detail);
    if (!table || block.flat().length < 2) return;
    event.preventDefault();
    if (!event.target.dispatchEvent(new CustomEvent("sheet:paste", { detail, bubbles: true, cancelable: true }))) return;
    const found = placesByHeading(event.target, block) ?? places(event.target, block);
    if (found) fill(found);
    else alert("What you pasted has more columns than there are from this cell on. Nothing was changed.");
  });

  let unsaved = false;
  document.addEventListener("input", ({ target }) => {
    unsaved ||= Boolean(target.closest("form[data-warn-unsaved]"));
    const table = sheetOf(target);
    if (table && grows(table) && !target.closest("tr").nextElementSibling) addRow(table);
  });
  document.addEventListener("click", ({ target }) => {
    const row = target.closest("tr");
    if (target.closest("[data-insert-row]")) fields(addRow(sheetOf(row), row))[0].focus();
    if (target.closest("[data-remove-row]") && row.nextElementSibling) {
      unsaved ||= Boolean(row.closest("form[data-warn-unsaved]"));
      row.remove();
    }
  });
  document.addEventListener("submit", () => (unsaved = false));
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

  window.labuncSheet = { places, fill, blockOf, transposed };
})();
