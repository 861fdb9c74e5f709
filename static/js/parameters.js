// Shows only the parameters that apply to those chosen so far, each labelled with its present unit.
(() => {
  const form = document.querySelector("[data-parameters-url]");
  const parameters = [...form.querySelectorAll("[data-parameter]")];
  let latest = 0;

  async function update() {
    const asked = ++latest;
    const typed = parameters.map(({ dataset }) => [dataset.parameter, form.elements[dataset.parameter].value]);
    // Without an answer the page stays as it is. Saving then brings it up to date.
    const labels = await labunc
      .fetch(`${form.dataset.parametersUrl}?${new URLSearchParams(typed)}`)
      .then((response) => (response.ok ? response.json() : null))
      .catch(() => null);
    if (!labels || asked !== latest) return;
    for (const parameter of parameters) {
      const label = labels[parameter.dataset.parameter];
      parameter.hidden = !label;
      if (label) parameter.querySelector("label").textContent = label;
    }
  }

  form.addEventListener("change", ({ target }) => target.closest("[data-parameter]") && update());
})();
