// In the C locale, as on a bare kiosk, WebKit reports a language that its own Intl refuses. uPlot would then fail to load,
// and with it the whole page.

try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, "language", { value: "en" });
}
