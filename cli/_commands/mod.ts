import type { Command } from "../_command.ts";
import { check } from "./check.ts";
import { dtd } from "./dtd.ts";
import { events } from "./events.ts";
import { extract } from "./extract.ts";
import { format } from "./format.ts";
import { select } from "./select.ts";

export const COMMANDS: Readonly<Record<string, Command>> = { check, events, select, extract, format, dtd };
