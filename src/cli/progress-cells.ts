/** The cells that the command shares with the thread that shows its progress. */
export const [IS_DONE, IS_WRITING, HAS_WRITTEN, STATES] = [0, 1, 2, 3];

export const CLEAR_LINE = "\r\x1b[K";
