// Brings the page in line with an answer without replacing the elements that stay, so that the focus,
// the caret and the browser's own undo survive.

const shown = new WeakMap();

const same = (a, b) => a.nodeName === b.nodeName && (a.id || "") === (b.id || "");

function copyAttributes(old, fresh) {
  // Whether a section is open is the user's choice.
  const ours = (name) => !(name === "open" && old.nodeName === "DETAILS");
  for (const { name } of [...old.attributes]) {
    if (ours(name) && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (ours(name) && old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
}

function morphNode(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  if (fresh.hasAttribute("data-unchanged")) return;
  const value = fresh.matches("input, select, textarea") ? valueOf(fresh) : null;
  copyAttributes(old, fresh);
  if (!old.hasAttribute("data-live")) morphChildren(old, fresh);
  if (value !== null) setValue(old, value);
}

function morphChildren(old, fresh) {
  const wanted = [...fresh.childNodes];
  const ids = new Set(wanted.map((node) => node.id));
  const kept = new Map();
  for (const child of [...old.children]) {
    if (child.id && ids.has(child.id)) kept.set(child.id, child);
    else if (child.id) child.remove();
  }
  let next = old.firstChild;
  for (const node of wanted) {
    const match = node.id ? kept.get(node.id) : next;
    // Moving an element drops its focus, so what stands in its way gives way instead.
    while (node.id && match && next !== match && !next.id) {
      next = next.nextSibling;
      next.previousSibling.remove();
    }
    if (match && same(match, node)) {
      if (match === next) next = next.nextSibling;
      else old.insertBefore(match, next);
      morphNode(match, node);
    } else {
      old.insertBefore(node, next);
    }
  }
  while (next) {
    const surplus = next;
    next = next.nextSibling;
    surplus.remove();
  }
}

export function morph(element, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  const focused = document.activeElement;
  morphChildren(element, template.content);
  if (focused !== document.activeElement && focused.id) document.getElementById(focused.id)?.focus();
}

export function valueOf(field) {
  return field.type === "checkbox" ? (field.checked ? "on" : "") : field.value;
}

export function setValue(field, value) {
  if (valueOf(field) === value) return;
  if (field.type === "checkbox") return void (field.checked = value !== "");
  const { value: old, selectionStart: caret } = field;
  field.value = value;
  if (field !== document.activeElement || caret == null) return;
  const place = value.startsWith(old.slice(0, caret)) ? caret : Math.max(0, caret + value.length - old.length);
  field.setSelectionRange(place, place);
}

// Figures and messages: they hold no fields, so they may change at any moment.
export function showLive(root, parts, invalid) {
  for (const slot of root.querySelectorAll("[data-live]")) {
    const html = parts[slot.id] ?? "";
    if (shown.get(slot) === html) continue;
    shown.set(slot, html);
    if (html || slot.firstChild) morph(slot, html);
  }
  for (const field of root.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  for (const id of invalid) document.getElementById(id)?.setAttribute("aria-invalid", "true");
}
