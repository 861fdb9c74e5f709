// Edits that the server has not confirmed wait in the browser, and outlive a closed tab.

const prefix = `labunc.editor.${document.getElementById("editor").dataset.stash}.`;
const own = prefix + Date.now();
const earlier = Object.keys(localStorage).filter((key) => key.startsWith(prefix)).sort().at(-1);

export function keep(edits) {
  try {
    localStorage.setItem(own, JSON.stringify({ ...edits, time: Date.now() }));
  } catch (error) {
    // With the store full, the browser's question before the page is closed is what protects the edits.
    if (error.name !== "QuotaExceededError") throw error;
  }
}

export const forget = () => localStorage.removeItem(own);
export const offered = () => (earlier ? JSON.parse(localStorage.getItem(earlier)) : null);
export const forgetOffered = () => localStorage.removeItem(earlier);
