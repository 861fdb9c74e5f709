"""Makes every form safe to send twice: a form that has changed a record gets a receipt, and is not acted on again."""
