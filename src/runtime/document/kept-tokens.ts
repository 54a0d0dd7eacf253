// Specs often keep `this.token()` in a field, only to point at it if an error comes. So a token's
// place counts as read only when it is, and until then checkpoints leave it out: they stay alike
// when the token moves. A scan that does need a place which was left out has to start further up.

import type { Token } from "../generated.js";
import { yyFlatten, yyUnflatten } from "./plain-data.js";

type yyFields = Record<string, unknown>;

const yyPlaceFields = ["start", "end", "line", "column"];
const yyLeftOut = Symbol();

export class yyKeptTokens {
  /** Whether the current block has read a place, and whether one of a token from an earlier block. */
  hasRead = false;
  hasReadEarlier = false;
  lacksPlace = false;
  /** The tokens whose places are unread, with those places if this scan knows them. */
  private unread = new Map<object, { place: yyFields | undefined; isEarlier: boolean }>();

  /** Makes it known when the place of `token` is read. */
  watched(token: Token): Token {
    this.hide(token as unknown as yyFields, { ...token });
    return token;
  }

  private hide(token: yyFields, place: yyFields | undefined): void {
    const entry = { place, isEarlier: place === undefined };
    this.unread.set(token, entry);
    const show = (): void => {
      this.unread.delete(token);
      this.hasRead = true;
      this.hasReadEarlier ||= entry.isEarlier;
      this.lacksPlace ||= place === undefined;
      // This does nothing to a token that has been frozen.
      for (const name of yyPlaceFields) {
        Reflect.defineProperty(token, name, { value: place?.[name] ?? 0, writable: true });
      }
    };
    for (const name of yyPlaceFields) {
      Object.defineProperty(token, name, {
        get() {
          show();
          return place?.[name] ?? 0;
        },
        set(value: unknown) {
          show();
          Object.defineProperty(token, name, { value });
        },
      });
    }
  }

  /** For what leaves the scanner, such as a value: the places of any tokens in it count as read. */
  release(data: unknown): void {
    if (this.unread.size > 0 && Object(data) === data) this.readIfHidden(yyFlatten(data));
  }

  /** An object that is no plain data may hold any of the tokens. */
  private readIfHidden(flat: readonly unknown[]): boolean {
    if (this.unread.size === 0 || !flat.some((item) => Object(item) === item)) return false;
    for (const token of this.unread.keys()) void (token as yyFields)["start"];
    return true;
  }

  /** The members, for the checkpoint at which the current block ends. */
  flatten(members: unknown): readonly unknown[] {
    if (this.unread.size === 0) return yyFlatten(members);
    const kept: typeof this.unread = new Map();
    const flat = yyFlatten(members, (object, key) => {
      const entry = this.unread.get(object);
      if (entry === undefined || !yyPlaceFields.includes(key)) return (object as yyFields)[key];
      kept.set(object, entry);
      return yyLeftOut;
    });
    if (this.readIfHidden(flat)) return yyFlatten(members);
    this.unread = kept;
    for (const entry of kept.values()) entry.isEarlier = true;
    return flat;
  }

  unflatten(flat: readonly unknown[]): unknown {
    return yyUnflatten(flat, (object) => {
      if ((object as yyFields)["start"] === yyLeftOut) this.hide(object as yyFields, undefined);
    });
  }
}
