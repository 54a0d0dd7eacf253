import { yyHighlightClasses } from "../document/generated.js";
import { yyColouredIn } from "../document/highlight.js";
import type { yyDocumentText } from "../document/text.js";
import type { TokenDocument } from "../document/token-document.js";
import type { LexerOptions, yySpan } from "../options.js";
import { yyKeepUp, type yyEdit } from "./editor.js";

// As much of CodeMirror's types as is needed here.

type yyExtension = { extension: yyExtension } | readonly yyExtension[];

interface yyEditorView {
  readonly state: { readonly doc: { toString(): string } };
  readonly visibleRanges: readonly { readonly from: number; readonly to: number }[];
}

interface yyViewUpdate {
  readonly view: yyEditorView;
  readonly docChanged: boolean;
  readonly viewportChanged: boolean;
  readonly changes: {
    iterChanges(
      each: (
        fromA: number,
        toA: number,
        fromB: number,
        toB: number,
        text: { toString(): string },
      ) => void,
    ): void;
  };
}

interface yyViewPlugin<yySet> {
  decorations: yySet;
  update(update: yyViewUpdate): void;
}

interface yyCodeMirror<yyRange, yySet, yyTag> {
  /** From `@codemirror/view`. */
  readonly ViewPlugin: {
    define(
      create: (view: yyEditorView) => yyViewPlugin<yySet>,
      spec: { decorations: (plugin: yyViewPlugin<yySet>) => yySet },
    ): yyExtension;
  };
  /** From `@codemirror/view`. */
  readonly Decoration: {
    readonly none: yySet;
    mark(spec: { class: string; attributes?: Record<string, string> }): {
      range(from: number, to: number): yyRange;
    };
    set(ranges: readonly yyRange[], sort: boolean): yySet;
  };
  /** From `@codemirror/language`. */
  highlightingFor(state: object, tags: readonly yyTag[]): string | null;
  /** From `@lezer/highlight`. */
  readonly tags: Record<yyPlainTag, yyTag> &
    Record<"function" | "constant" | "definition", (tag: yyTag) => yyTag>;
}

type yyPlainTag =
  | `${"type" | "class" | "variable" | "property" | "macro" | "label"}Name`
  | ("namespace" | "keyword" | "modifier" | "comment" | "string" | "number" | "regexp")
  | ("operator" | "annotation");

function yyTagsByClass<yyTag>(
  tags: yyCodeMirror<unknown, unknown, yyTag>["tags"],
): Record<string, yyTag> {
  const { namespace, keyword, modifier, comment, string, number, regexp, operator } = tags;
  const { typeName, className, variableName, propertyName } = tags;
  return {
    ...{ namespace, keyword, modifier, comment, string, number, regexp, operator },
    ...{ type: typeName, enum: typeName, interface: typeName, typeParameter: typeName },
    ...{ class: className, struct: className, property: propertyName, event: propertyName },
    ...{ variable: variableName, macro: tags.macroName, label: tags.labelName },
    parameter: tags.definition(variableName),
    enumMember: tags.constant(variableName),
    function: tags.function(variableName),
    method: tags.function(propertyName),
    decorator: tags.annotation,
  };
}

/** An error that covers nothing to be seen is shown on the character after it, or else before it. */
function yyUnderlineOf({ start, end }: yySpan, text: yyDocumentText): yySpan {
  const after = /^[^\n]/u.exec(text.between(start, start + 2))?.[0];
  if (after !== undefined || end > start + 1)
    return { start, end: Math.max(end, start + (after?.length ?? 0)) };
  const [all = "", last = ""] = /([^\n])\n*$/u.exec(text.between(start - 64, start)) ?? [];
  return { start: start - all.length, end: start - all.length + last.length };
}

/** A CodeMirror 6 extension that colours tokens as the editor's theme says, and underlines errors. */
export function codemirrorExtension<yyRange, yySet, yyTag>(
  library: yyCodeMirror<yyRange, yySet, yyTag>,
  options?: LexerOptions,
): yyExtension {
  const { ViewPlugin, Decoration } = library;
  const tags = yyTagsByClass(library.tags);
  const stylesIn = ({ state }: yyEditorView): (string | null)[] =>
    yyHighlightClasses.map((name) => library.highlightingFor(state, [tags[name]!]));
  const style = "text-decoration: underline wavy #e51400; text-decoration-skip-ink: none";

  const decorate = (document: TokenDocument | undefined, view: yyEditorView): yySet => {
    if (document === undefined) return Decoration.none;
    const marks = stylesIn(view).map((name) =>
      name ? Decoration.mark({ class: name }) : undefined,
    );
    const current = document["yyCurrent"];
    const ranges: yyRange[] = [];
    for (const { from, to } of view.visibleRanges) {
      const add = (mark: (typeof marks)[number], { start, end }: yySpan): void => {
        [start, end] = [Math.max(start, from), Math.min(end, to)];
        if (mark !== undefined && start < end) ranges.push(mark.range(start, end));
      };
      for (const one of yyColouredIn(document, from, to)) add(marks[one.index], one);
      for (const fault of current.faultsIn(from, to)) {
        const attributes = { style, title: fault.reason };
        add(
          Decoration.mark({ class: "cm-lexError", attributes }),
          yyUnderlineOf(fault, current.text),
        );
      }
    }
    return Decoration.set(ranges, true);
  };

  const create = (view: yyEditorView): yyViewPlugin<yySet> => {
    const textNow = (): string => view.state.doc.toString();
    let document = yyKeepUp(undefined, [], textNow, options);
    let styles = stylesIn(view).join();
    return {
      decorations: decorate(document, view),
      update({ changes, docChanged, viewportChanged }) {
        const edits: yyEdit[] = [];
        changes.iterChanges((fromA, toA, fromB, _, text) => {
          edits.push([fromB, fromB + toA - fromA, text.toString()]);
        });
        if (docChanged) document = yyKeepUp(document, edits, textNow, options);
        const before = styles;
        styles = stylesIn(view).join();
        if (docChanged || viewportChanged || styles !== before) {
          this.decorations = decorate(document, view);
        }
      },
    };
  };
  return ViewPlugin.define(create, { decorations: (plugin) => plugin.decorations });
}
