// Keeps a scan of the input up to date, with the spec's actions for as long as they will run.

import { figure } from "../../source/wording.js";
import type { Observation } from "../trace/observation.js";
import type { PageData } from "./data.js";
import { byId } from "./dom.js";
import { RemoteScanner, type Scan } from "./scanner.js";

const RULES_ONLY =
  "No action runs, so the start condition never changes and each token is named after its rule.";

/** Returns the function to call when the input has changed. Only the newest scan is handed on. */
export function keepScanning(
  { scanners, subject, rejects, condition }: PageData,
  input: () => string,
  onScan: (observations: readonly Observation[]) => void,
): () => void {
  const { withActions, worker } = scanners;
  const real = "script" in withActions ? new RemoteScanner(withActions.script, worker) : undefined;
  const rulesOnly = new RemoteScanner(scanners.rulesOnly, worker);
  let obstacle = "obstacle" in withActions ? withActions.obstacle : undefined;

  const runsActions = byId<HTMLInputElement>("actions");
  const conditions = byId<HTMLSelectElement>("condition");
  Object.assign(runsActions, { checked: real !== undefined, disabled: real === undefined });
  for (const name of subject.conditions)
    conditions.add(new Option(name, name, false, name === condition));

  const scanOnce = async (): Promise<Scan | string> => {
    const request = { input: input(), state: conditions.value, patternRuleCount: rejects.length };
    if (real && runsActions.checked) {
      const scan = await real.scan(request);
      obstacle = typeof scan === "string" ? scan : undefined;
      if (obstacle === undefined) return scan;
      runsActions.checked = false;
    }
    return rulesOnly.scan(request);
  };

  const tell = (scan: Scan | string): void => {
    const notices = [
      !runsActions.checked && `Rules only${obstacle ? `: ${obstacle}` : ""}. ${RULES_ONLY}`,
      typeof scan === "string"
        ? `The input cannot be scanned: ${scan}.`
        : scan.isCutShort &&
          `The scan was stopped after ${figure(scan.observations.length)} matches.`,
    ];
    byId("notice").textContent = notices.filter(Boolean).join(" ");
  };

  let [isStale, isBusy] = [false, false];
  const catchUp = async (): Promise<void> => {
    let scan: Scan | string;
    do {
      isStale = false;
      scan = await scanOnce();
    } while (isStale);
    isBusy = false;
    tell(scan);
    onScan(typeof scan === "string" ? [] : scan.observations);
    document.body.ariaBusy = "false";
  };
  const rescan = (): void => {
    isStale = true;
    if (isBusy) return;
    isBusy = true;
    document.body.ariaBusy = "true";
    void catchUp();
  };
  for (const control of [runsActions, conditions]) control.addEventListener("change", rescan);
  return rescan;
}
