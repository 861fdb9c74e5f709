// Draws the OpenAPI schema with Swagger UI, which must ask nothing of any other host.
(() => {
  const node = document.getElementById("reference");
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const followTheme = () => root.classList.toggle("dark-mode", root.dataset.theme ? root.dataset.theme === "dark" : system.matches);
  system.addEventListener("change", followTheme);
  new MutationObserver(followTheme).observe(root, { attributeFilter: ["data-theme"] });
  followTheme();

  SwaggerUIBundle({
    domNode: node,
    url: node.dataset.schema,
    validatorUrl: null,
    deepLinking: true,
    syntaxHighlight: false,
    defaultModelRendering: "model",
    defaultModelsExpandDepth: 0,
  });
})();
