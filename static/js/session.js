// Keeps a page working when its sign-in ends. A bar asks for the password and never takes the focus, because whoever
// is typing readings looks at the instrument and not at the screen. After signing in, the document gets the event
// labunc:signed-in, and htmx requests that were refused are repeated.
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

  const bar = document.importNode(template.content.querySelector("dialog"), true);
  const form = bar.querySelector("form");
  const fault = bar.querySelector(".field-error");
  const { password } = form.elements;
  // An instrument that types its readings goes on doing so wherever the focus is, and five would lock the account.
  const READING = /^\s*[-+−]?(\d+|\d*[.,]\d*(e[-+]?\d+)?(\s+\S{1,4})?)\s*$/i;
  let cameFrom = null;
  // The keys that are pressed while the password is being checked, or null at any other time.
  let typedAhead = null;

  // The bar comes first in the page, where Tab from the last field does not lead. A modal dialog would disable it there.
  function place() {
    const host = document.querySelector("dialog:modal") ?? document.body;
    if (bar.parentElement !== host) host.prepend(bar);
  }

  function askForPassword() {
    place();
    bar.open = true;
  }

  function putAway() {
    if (bar.contains(document.activeElement)) cameFrom?.focus();
    bar.open = false;
    bar.remove();
    form.reset();
    fault.textContent = "";
  }

  // Resolves to the reason why the password was not accepted, which is empty if it was.
  async function signIn() {
    if (READING.test(password.value)) {
      return "That looks like a reading, so it was not sent. If it is your password, sign in in another tab.";
    }
    try {
      if (!csrfToken()) await fetch(form.action);
      const body = new URLSearchParams(new FormData(form));
      const response = await fetch(form.action, { method: "POST", body, headers: { ...headers(), Accept: "application/json" } });
      return (await response.json()).errors.join(" ");
    } catch {
      return "The server did not answer. Try again.";
    }
  }

  function press(key) {
    if (key === "Backspace") document.execCommand("delete");
    else if (key.length === 1) document.execCommand("insertText", false, key);
    else document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
  }

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    event.stopPropagation();
    if (typedAhead) return;
    const keys = (typedAhead = []);
    fault.textContent = await signIn();
    typedAhead = null;
    if (fault.textContent) return password.setSelectionRange(0, password.value.length);
    putAway();
    keys.forEach(press);
    resume();
  });

  bar.addEventListener("keydown", (event) => {
    event.stopPropagation();
    const key = event.key === "Tab" ? "Enter" : event.key;
    if (!typedAhead || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    // A second Enter straight after the password is not meant for the page.
    if (key.length === 1 || typedAhead.length) typedAhead.push(key);
  });
  bar.querySelector("[data-close-dialog]").addEventListener("click", (event) => {
    event.stopPropagation();
    putAway();
  });
  document.addEventListener("focusin", ({ target }) => bar.contains(target) || (cameFrom = target));
  document.addEventListener("close", () => bar.open && place(), true);

  // An element's latest request is repeated, and those of different elements in the order in which they were made.
  const refused = new Map();
  let isSignedOut = false;

  async function resume() {
    isSignedOut = false;
    document.dispatchEvent(new Event("labunc:signed-in"));
    const waiting = [...refused.values()];
    refused.clear();
    for (const { request, target } of waiting) {
      await htmx.ajax(request.verb, request.path, { source: request.elt, target, values: request.formData, headers: request.headers });
    }
  }

  // A request that succeeds shows that the person has signed in in another tab. The bar stays while it has the focus,
  // or else the rest of a password would be typed into the page.
  function noteStatus(status) {
    if (status === 401) {
      isSignedOut = true;
      askForPassword();
    } else if (status === 200 && isSignedOut && !bar.contains(document.activeElement)) {
      putAway();
      resume();
    }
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

  document.addEventListener("htmx:beforeOnLoad", (event) => {
    const { xhr, requestConfig: request, target } = event.detail;
    refused.delete(request.elt);
    if (xhr.status === 401) {
      event.preventDefault();
      refused.set(request.elt, { request, target });
    }
    noteStatus(xhr.status);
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
    // A request that is refused with 401 is not repeated, as its body would be out of date by then.
    async fetch(url, init = {}) {
      const response = await fetch(url, { ...init, headers: { ...init.headers, ...headers() } });
      noteStatus(response.status);
      return response;
    },
  };
})();
