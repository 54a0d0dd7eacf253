import { chromium } from "playwright-core";
import { afterAll } from "vitest";
import { execute } from "../support/command.js";

const executablePath = execute("sh", ["-c", "command -v chromium"]).stdout.trim();
if (executablePath === "") throw new Error("these tests need `chromium` on the PATH");

export const browser = await chromium.launch({ executablePath });
afterAll(() => browser.close());
