// Offers the browser's own time zone, until another has been chosen.
(() => {
  const select = document.querySelector("[data-local-zone]");
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (select.value === "UTC" && [...select.options].some((option) => option.value === zone)) select.value = zone;
})();
