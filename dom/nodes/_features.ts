/** Whether the DOM has a feature, such as `+XML`, in a version; no version asks for any. */
export function hasFeature(feature: string, version?: string | null): boolean {
  const name = `${feature}`.toLowerCase().replace(/^\+/, "");
  if (name === "core" || name === "xml") return !version || ["1.0", "2.0", "3.0"].includes(version);
  if (name === "xmlversion") return !version || version === "1.0" || version === "1.1";
  return (name === "traversal" || name === "range") && (!version || version === "2.0");
}
