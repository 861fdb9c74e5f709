// Behaviour that every page shares: menus, dialogs, confirmation, sending a form once, copying, and a word when a request fails.
(() => {
  const closeMenus = (except) => {
    for (const menu of document.querySelectorAll("details.menu[open]")) if (menu !== except) menu.open = false;
  };

  document.addEventListener("click", (event) => {
    // The browser would drop the answer to the first click, and with it the cookie of a new sign-in.
    const button = event.target.closest("button");
    if (event.detail > 1 && button?.form && button.type === "submit") event.preventDefault();
    closeMenus(event.target.closest("details.menu"));
    const opener = event.target.closest("[data-open-dialog]");
    if (opener) document.getElementById(opener.dataset.openDialog).showModal();
    event.target.closest("[data-close-dialog]")?.closest("dialog").close();
    const copier = event.target.closest("[data-copy]");
    if (copier) copy(copier);
  });

  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    event.target.closest("details.menu[open]")?.querySelector("summary").focus();
    closeMenus();
  });

  document.addEventListener("submit", (event) => {
    const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
    if (question && !confirm(question)) event.preventDefault();
  });

  // Going back may fetch the page anew and put the typed text back. Its forms then get their former keys back too, so
  // that the server knows a second sending.
  const actionOf = (form) => form.getAttribute("action") ?? "";
  if (performance.getEntriesByType("navigation")[0]?.type === "back_forward") {
    for (const field of document.querySelectorAll("main form [name=form_key]")) {
      field.value = history.state?.formKeys?.[actionOf(field.form)] ?? field.value;
    }
  }
  document.addEventListener("submit", ({ target: form }) => {
    const key = form.closest("main") && form.querySelector("[name=form_key]")?.value;
    if (key) history.replaceState({ ...history.state, formKeys: { ...history.state?.formKeys, [actionOf(form)]: key } }, "");
  });

  // The clipboard is closed to pages served over plain HTTP; there the text is selected, ready for Ctrl-C.
  async function copy(button) {
    const source = document.getElementById(button.dataset.copy);
    if (!navigator.clipboard) return getSelection().selectAllChildren(source);
    await navigator.clipboard.writeText(source.textContent.trim());
    button.classList.add("copied");
    setTimeout(() => button.classList.remove("copied"), 1500);
  }

  const failure = document.getElementById("request-failure");
  const fail = (text) => Object.assign(failure, { textContent: text, hidden: false });
  document.addEventListener("htmx:sendError", () => fail("The server cannot be reached. Check the connection and try again."));
  document.addEventListener("htmx:responseError", ({ detail: { xhr } }) =>
    fail(
      xhr.status === 401 || xhr.status === 403
        ? "That was not allowed. Your sign-in may have expired: sign in again in another tab, then retry."
        : `The server could not do that (error ${xhr.status}). Try again.`,
    ),
  );
  document.addEventListener("htmx:afterRequest", ({ detail }) => {
    if (detail.successful) failure.hidden = true;
  });
})();
