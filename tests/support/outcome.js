/** All that a scan gives, as plain data that can be compared. */
import { scan } from "../../entries/scanner.ts";
import { XmlError } from "../../entries/_core.ts";

const brief = ({ code, kind, message, line, column, url }) => ({ code, kind, message, line, column, url });

/** The events, warnings, validity errors and fatal error of a scan. Anything but an `XmlError` is thrown. */
export async function outcome(source, options = {}) {
  const result = { events: [], warnings: [], invalid: [], error: null };
  const onWarning = (warning) => result.warnings.push(brief(warning));
  const onInvalid = (error) => result.invalid.push(brief(error));
  try {
    for await (const batch of scan(source, { onWarning, onInvalid, ...options }).batches()) {
      result.events.push(...batch);
    }
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    result.error = brief(error);
  }
  return result;
}
