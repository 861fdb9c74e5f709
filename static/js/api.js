// Draws the OpenAPI schema with Swagger UI, which must ask nothing of any other host.
(() => {
  const node = document.getElementById("reference");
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
