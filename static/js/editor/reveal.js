// Takes the user to a field, opening whatever hides it. The links in the result panel do so for viewers too.

export function reveal(id) {
  const target = document.getElementById(id);
  if (!target) return;
  for (let part = target.closest("details"); part; part = part.parentElement.closest("details")) part.open = true;
  target.focus({ preventScroll: true });
  target.select?.();
  // The panel is always on view, so the page beneath it stays where it is.
  const panel = target.closest(".panel-body");
  if (panel) panel.scrollTop += target.getBoundingClientRect().top - panel.getBoundingClientRect().top;
  else target.scrollIntoView({ block: "nearest" });
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-reveal]");
  if (!link) return;
  event.preventDefault();
  reveal(link.dataset.reveal);
});
