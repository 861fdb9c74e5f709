// Keeps a page working when its sign-in ends: asks for the password in place, then repeats what was refused.
(() => {
  const template = document.getElementById("sign-in-again");
  if (!template) return;

  // Signing in, here or in another tab, renews the cookie and outdates the tokens that the page was drawn with.
  const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";

  const IDLE_AFTER = 60_000;
  let lastActive = Date.now();
  for (const type of ["keydown", "pointerdown", "input", "wheel"]) {
    document.addEventListener(type, () => (lastActive = Date.now()), { capture: true, passive: true });
  }
  const headers = () => ({ "X-CSRFToken": csrfToken(), ...(Date.now() - lastActive > IDLE_AFTER && { "Labunc-Idle": "1" }) });

  async function send(form) {
    try {
      if (!csrfToken()) await fetch(form.action);
      const body = new URLSearchParams(new FormData(form));
      const response = await fetch(form.action, { method: "POST", body, headers: { ...headers(), Accept: "application/json" } });
      return (await response.json()).errors.join(" ");
    } catch {
      return "The server did not answer. Try again.";
    }
  }

  // Resolves to whether the person signed in. Requests that are refused meanwhile share the one dialog.
  let asking = null;
  function signInAgain() {
    return (asking ??= new Promise((resolve) => {
      const dialog = document.body.appendChild(template.content.querySelector("dialog").cloneNode(true));
      dialog.addEventListener("submit", async (event) => {
        event.preventDefault();
        const fault = await send(event.target);
        if (!fault) return dialog.close("signed in");
        dialog.querySelector(".field-error").textContent = fault;
        event.target.elements.password.select();
      });
      dialog.addEventListener("close", () => {
        dialog.remove();
        asking = null;
        resolve(dialog.returnValue === "signed in");
      });
      dialog.showModal();
    }));
  }

  document.addEventListener(
    "submit",
    ({ target }) => {
      const field = target.querySelector("[name=csrfmiddlewaretoken]");
      if (field && csrfToken()) field.value = csrfToken();
    },
    true,
  );

  document.addEventListener("htmx:configRequest", ({ detail }) => {
    Object.assign(detail.headers, headers());
    detail.formData.delete("csrfmiddlewaretoken");
  });

  // An element's latest request is repeated, and those of different elements in the order in which they were made.
  const refused = new Map();
  document.addEventListener("htmx:beforeOnLoad", async (event) => {
    const { xhr, requestConfig: request, target } = event.detail;
    if (xhr.status !== 401) return;
    event.preventDefault();
    const first = refused.size === 0;
    refused.set(request.elt, { request, target });
    if (!first) return;
    const signedIn = await signInAgain();
    const waiting = [...refused.values()];
    refused.clear();
    if (!signedIn) return htmx.trigger(document.body, "htmx:responseError", { xhr });
    for (const { request, target } of waiting) {
      await htmx.ajax(request.verb, request.path, { source: request.elt, target, values: request.formData, headers: request.headers });
    }
  });

  // A file that the server would refuse is refused here, while the rest of the form is still on the page.
  document.addEventListener(
    "change",
    ({ target }) => {
      if (target.type !== "file") return;
      const limit = Number(template.dataset.uploadLimit);
      const size = [...target.files].reduce((sum, file) => sum + file.size, 0);
      target.setCustomValidity(size > limit ? `This is larger than the limit of ${limit / 2 ** 20} MB.` : "");
      if (size > limit) target.reportValidity();
    },
    true,
  );

  window.labunc = {
    ...window.labunc,
    async fetch(url, init = {}) {
      const attempt = () => fetch(url, { ...init, headers: { ...init.headers, ...headers() } });
      const response = await attempt();
      return response.status === 401 && (await signInAgain()) ? attempt() : response;
    },
  };
})();
