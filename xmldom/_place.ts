/** The line and column just past `text`, which starts at the given ones. */
export function placeAfter(text: string, line: number, column: number): [line: number, column: number] {
  const lines = text.split(/\r\n?|\n/);
  return [line + lines.length - 1, (lines.length > 1 ? 1 : column) + lines.at(-1)!.length];
}
