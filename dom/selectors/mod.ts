/** CSS selectors, behind `querySelector`, `matches` and `closest`. Internal to the DOM. */
export { compileSelector } from "./_compile.ts";
