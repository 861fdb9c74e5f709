// Edits that the server has not confirmed wait in the browser, and outlive a closed tab. Each page has its own entry.

export const randomId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

const prefix = `labunc.editor.${document.getElementById("editor").dataset.stash}.`;
const own = prefix + randomId();
const earlier = Object.keys(localStorage).filter((key) => key.startsWith(prefix));

// Returns whether there was room for them.
export function keep(edits) {
  try {
    localStorage.setItem(own, JSON.stringify({ ...edits, time: Date.now() }));
    return true;
  } catch (error) {
    if (error.name !== "QuotaExceededError") throw error;
    return false;
  }
}

export const forget = (key = own) => localStorage.removeItem(key);

// What other pages had left when this one was opened, and is still there, oldest first.
export const offered = () =>
  earlier
    .filter((key) => key in localStorage)
    .map((key) => ({ ...JSON.parse(localStorage.getItem(key)), key }))
    .sort((a, b) => a.time - b.time);
