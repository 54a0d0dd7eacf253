export const EXIT = { fine: 0, fault: 1, wrongCall: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** Ends the command with a message that has no place in a spec to point to. */
export class Failure extends Error {
  readonly status: ExitStatus;

  constructor(status: ExitStatus, message: string) {
    super(message);
    this.status = status;
  }
}

export function wrongCall(message: string): Failure {
  return new Failure(EXIT.wrongCall, message);
}
