// The order in which Enter goes through the bench's grids: by each field's data-turn, and then on to the next test.
(() => {
  const inTurn = (table) => [...table.querySelectorAll("[data-turn]")].sort((a, b) => a.dataset.turn - b.dataset.turn);

  // The note of a check that has not failed is passed over, and so are optional series until one of them is begun.
  function isPassedOver(field, from, begun) {
    if ("note" in field.dataset) return field.closest("td").previousElementSibling.firstElementChild.value !== "fail";
    const isOwnSeries = field.closest("table") === from.closest("table") && field.dataset.input === from.dataset.input;
    return "optional" in field.dataset && !isOwnSeries && !begun(field);
  }

  // All tests are done as found before any is done as left, so it keeps to the field's stage.
  function after(from, back) {
    const tables = document.querySelectorAll(`table[data-stage="${from.closest("table").dataset.stage}"]`);
    const fields = [...tables].flatMap(inTurn);
    if (back) fields.reverse();
    const filled = fields.filter((field) => field.value && "optional" in field.dataset);
    const begun = (field) => filled.some((other) => other.closest("table") === field.closest("table"));
    return fields.slice(fields.indexOf(from) + 1).find((field) => !isPassedOver(field, from, begun));
  }

  window.labuncTurns = { after };
})();
