// The page's end of worker.ts.

import type { Observation } from "../trace/observation.js";
import type { ScanReply, ScanRequest } from "./worker.js";

const PATIENCE_SECONDS = 10;

export interface Scan {
  readonly observations: readonly Observation[];
  readonly isCutShort: boolean;
}

export class RemoteScanner {
  private readonly url: string;
  private worker: Worker | undefined;

  constructor(scannerScript: string, workerScript: string) {
    const source = `"use strict";const yyLoadScanner=()=>{${scannerScript}\nreturn yyModule};${workerScript}`;
    this.url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  }

  /** One at a time. It gives the reason where there is no result. */
  async scan(request: ScanRequest): Promise<Scan | string> {
    const reply = await this.ask(request);
    if ("failure" in reply) {
      this.worker?.terminate();
      this.worker = undefined;
      return reply.failure;
    }
    const { observations, texts, textIndexes } = reply;
    observations.forEach((observation, index) => {
      observation.attempt = { ...observation.attempt, text: texts[textIndexes[index]] };
    });
    return reply;
  }

  private async ask(request: ScanRequest): Promise<ScanReply> {
    const worker = (this.worker ??= new Worker(this.url));
    let timer: number | undefined;
    const reply = await new Promise<ScanReply>((resolve) => {
      const failure = `the scan had not ended after ${PATIENCE_SECONDS} seconds`;
      timer = window.setTimeout(() => resolve({ failure }), PATIENCE_SECONDS * 1000);
      worker.onmessage = ({ data }: MessageEvent<{ yyReply?: ScanReply } | undefined>) => {
        if (data?.yyReply) resolve(data.yyReply);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        resolve({ failure: event.message || "the browser would not run the scanner" });
      };
      worker.postMessage(request);
    });
    window.clearTimeout(timer);
    return reply;
  }
}
