// What `lint --types` and the server do with TypeScript. Each version has to pass all of it.

import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { startEditor, typedWorkspace } from "./editor.js";

const HELPER = "/** Shouts. */\nexport function shout(text: string): string {\n  return text;\n}\n";
const config = (compilerOptions: object, rest = {}) =>
  JSON.stringify({
    compilerOptions: {
      target: "es2022",
      module: "nodenext",
      types: [],
      strict: true,
      ...compilerOptions,
    },
    ...rest,
  });

export function testWithTypeScript(typeScript: string): void {
  /** The type errors, each as `file:line:column TSnnnn`. */
  function lint(files: Record<string, string>, spec = "a.lex") {
    const space = typedWorkspace(files, typeScript);
    const before = readdirSync(space.folder, { recursive: true });
    const { status, stdout, stderr } = space.tslex(["lint", spec, "--types", "--json"]);
    expect(stderr).toBe("");
    expect(readdirSync(space.folder, { recursive: true })).toEqual(before);
    const errors = JSON.parse(stdout).diagnostics.filter(({ code }) => code === "type");
    const places = errors.map(
      ({ file, line, column, message }) => `${file}:${line}:${column} ${/TS\d+/.exec(message)}`,
    );
    return { status, errors, places };
  }

  describe("lint --types", () => {
    test("finds errors in every kind of code, at their places", () => {
      const { status, places } = lint(
        {
          "specs/helper.ts": HELPER,
          "specs/more.inc": "z  shout(2);\r\n",
          "specs/a.lex": `%{
import { shout } from "./helper.js";
const top: number = "a";
%}
%token NUMBER<number> WORD<string> ODD<Missing>
%members{
  depth: number = "deep";
%}
%%
[0-9]+  { yylval = yytext; return NUMBER; }
"😀"    { /* 😀 */ yylval = shout(yyleng); return WORD; }
x       return "OTHER";
%include "more.inc"
%%
new Lexer("").nope;
`.replaceAll("\n", "\r\n"),
        },
        "specs/a.lex",
      );
      expect(status).toBe(1);
      expect(places).toEqual([
        "specs/a.lex:3:7 TS2322",
        "specs/a.lex:5:40 TS2304",
        "specs/a.lex:7:3 TS2322",
        "specs/a.lex:10:11 TS2322",
        "specs/a.lex:11:35 TS2345",
        "specs/a.lex:12:9 TS2322",
        "specs/a.lex:15:15 TS2339",
        "specs/more.inc:1:10 TS2345",
      ]);
    });

    test("follows the tsconfig, though that does not include the spec's folder", () => {
      const files = {
        "base.json": config({ noUncheckedIndexedAccess: true }),
        "tsconfig.json": `{ // with a comment
          "extends": "./base.json", "include": ["src"],
          "compilerOptions": { "rootDir": "src", "composite": true, "paths": { "@/*": ["./src/*"] } } }`,
        "src/helper.ts": `${HELPER}export const notTheSpecs: number = "";\n`,
        "src/globals.d.ts": "declare const VERSION: string;\n",
        "specs/a.lex": '%{\nimport { shout } from "@/helper.js";\n%}\n%%\na  shout(VERSION[0]);\n',
      };
      expect(lint(files, "specs/a.lex").places).toEqual(["specs/a.lex:5:10 TS2345"]);
      const lax = lint({ ...files, "base.json": config({}) }, "specs/a.lex");
      expect(lax).toMatchObject({ status: 0, places: [] });
    });

    test("takes the project that a tsconfig of references has for the spec", () => {
      const references = [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }];
      const files = {
        "tsconfig.json": JSON.stringify({ files: [], references }),
        "tsconfig.node.json": config({}, { include: ["tools"] }),
        "tsconfig.app.json": config({ noUnusedLocals: true }, { include: ["src"] }),
        "src/a.lex": "%%\na  { const idle = 1; }\n",
      };
      expect(lint(files, "src/a.lex").places).toEqual(["src/a.lex:2:12 TS6133"]);
    });

    test("takes the module for an .mts file where a .ts file could not export", () => {
      const files = {
        "package.json": '{ "type": "commonjs" }',
        "tsconfig.json": config({ verbatimModuleSyntax: true }),
        "a.lex": "%%\na  yytext.nope();\n",
      };
      expect(lint(files).places).toEqual(["a.lex:2:11 TS2339"]);
    });

    test("puts what has no place in the spec at its %%, once", () => {
      const spec = { "a.lex": "// A spec.\n%%\na  ;\n" };
      const [old, wrong] = [{ lib: ["es5"] }, { strict: "yes" }].map(
        (options) => lint({ ...spec, "tsconfig.json": config(options) }).errors,
      );
      const at = (words: string) => [{ line: 2, message: expect.stringContaining(words) }];
      expect(old).toMatchObject(at("in the scanner's own code"));
      expect(wrong).toMatchObject(at("in the tsconfig: Compiler option 'strict'"));
    });

    test("checks the rest of a spec that has other errors", () => {
      const text = "%%\n(a  ;\nb  { f(yytext. }\n(a|b)*a(a|b){24}  yytext.nope();\n";
      expect(lint({ "a.lex": text }).places).toEqual(["a.lex:4:26 TS2339"]);
    });

    test("knows each rule's groups, and the texts that `return yytext` gives", () => {
      const text = `%token WORD "+" "-"
%%
(?<a>x)(?<b>y)?  { yygroups.a.length; yygroups.b.length; yyspans.a.start.trim(); }
[-+]    return yytext;
[*+]    return yytext;
[a-z]+  { yyemit(WORD, yytext); return yytext; }
`;
      const { places, errors } = lint({ "a.lex": text });
      expect(places).toEqual([
        "a.lex:3:39 TS18048",
        "a.lex:3:74 TS2339",
        "a.lex:5:9 TS2322",
        "a.lex:6:24 TS2345",
        "a.lex:6:33 TS2322",
      ]);
      expect(errors[4].message).toContain("to type 'TokenType | null | void'");
    });

    test.each([{ strict: false }, { noUncheckedIndexedAccess: true, noImplicitReturns: true }])(
      "finds nothing in a sound spec under %j",
      (options) => {
        const text = `%option stream document
%token WORD<string>
%x S
%%
(?<a>x)+  { yylval = yygroups.a; BEGIN(S); return WORD; }
<S>y      { yy_push_state(INITIAL); }
%%
export const made = [StreamLexer, TokenDocument];
`;
        expect(lint({ "a.lex": text, "tsconfig.json": config(options) })).toMatchObject({
          status: 0,
          errors: [],
        });
      },
    );

    test("checks JLex and JFlex", () => {
      const text = "%%\n%{\n  depth = 0;\n%}\n%%\na { this.depth = yytext(); }\n";
      expect(lint({ "a.flex": text }, "a.flex").places).toEqual(["a.flex:6:5 TS2322"]);
    });
  });

  describe("in the editor", () => {
    const SPEC = `%{
import { shout } from "./helper.js";
const limit = 10;
%}
%token NUMBER<number> WORD<string>
%members{
  depth = 0;
%}
%%
(broken  ;
[0-9]+  { /* 😀 */ yylval = Math.min(limit, yyleng); return NUMBER; }
[a-z]+  { yylval = shout(yytext); this.depth++; return WORD; }
"#"     // here
`.replaceAll("\n", "\r\n");

    async function editing(text = SPEC, name = "a.lex") {
      const editor = await startEditor({ "helper.ts": HELPER }, { typeScript });
      await editor.open(name, text);
      return editor;
    }

    test("hover has the types of the real module, under the spec's names", async () => {
      const editor = await editing();
      const hover = (place: string) => editor.hover("a.lex", place);
      expect(await hover("yy‸text")).toMatch(/^```typescript\nyytext: string\n```/);
      expect(await hover("‸yylval = Math")).toContain("yylval: number\n");
      expect(await hover("‸yylval = shout")).toContain("yylval: string\n");
      expect(await hover("(li‸mit")).toContain("const limit: 10");
      expect(await hover("= ‸shout")).toMatch(/shout\(text: string\): string[^]*Shouts\./);
      const { range } = await editor.ask("hover", "a.lex", "yyl‸eng");
      expect(editor.show({ uri: editor.uriOf("a.lex"), range })).toBe("a.lex:11 yyleng");
    });

    test("definition leads into the spec and the project, never into the scanner", async () => {
      const editor = await editing();
      const from = (place: string) => editor.definitions("a.lex", place);
      expect(await from("(li‸mit")).toEqual(["a.lex:3 limit"]);
      expect(await from("this.‸depth")).toEqual(["a.lex:7 depth"]);
      expect(await from("= ‸shout")).toEqual(["helper.ts:2 shout"]);
      expect(await from("yy‸text")).toEqual([]);
    });

    test("completion works in code that is half typed", async () => {
      const editor = await editing();
      let last = "// here";
      for (const [typed, ...wanted] of [
        ["yytext.‸", "toUpperCase"],
        ["{ if (yytext.to‸ }", "toUpperCase"],
        ["{ shout(`${yyleng.‸", "toFixed"],
        ["{ const n = [1]; n.‸ return WORD; }", "push"],
        ["{ this.‸ }", "depth", "fail"],
        ["{ return li‸", "limit", "shout", "Math", "WORD"],
      ]) {
        const action = typed.replace("‸", "");
        await editor.replace("a.lex", `"#"     ${last}`, `"#"     ${action}`);
        last = action;
        const labels = await editor.labels("a.lex", `"#"     ${typed}`);
        expect(labels, typed).toEqual(expect.arrayContaining(wanted));
        expect(
          labels.filter((label) => /yy[A-Z]/.test(label)),
          typed,
        ).toEqual([]);
      }
      const item = { label: "limit", data: "typescript" };
      expect(await editor.connection.sendRequest("completionItem/resolve", item)).toMatchObject({
        detail: "const limit: 10",
      });
    });

    test.each([
      ["a.lex", "%{\nconst a = 'x';\na.‸\n%%\nb  ;\n"],
      ["a.lex", "%members{\n  m() { return yytext.‸\n%}\n%%\nb  ;\n"],
      ["b.lex", "%%\n%state S\n%%\n<S> a { yytext().‸ }\n"],
      ["b.flex", "%%\n%%\n<YYINITIAL> {\n  a b { foo(yytext().‸\n  c { }\n}\n"],
    ])("completion knows a string in %s: %j", async (name, marked) => {
      const editor = await editing(marked.replace("‸", ""), name);
      expect(await editor.labels(name, marked)).toContain("toUpperCase");
    });

    test("completion takes braces with at most a name in them for an action", async () => {
      const text = "const limit = 1;\n%%\n%%\na { li }\nb {  }\nc {\n  \n}\nd {\n  lim\n}\n";
      const editor = await editing(text, "b.flex");
      for (const place of ["{ li‸ }", "b { ‸", "c {\n  ‸", "lim‸\n}"])
        expect(await editor.labels("b.flex", place), place).toContain("limit");
    });

    test("a rule's groups are typed and completed, those that are not read yet too", async () => {
      const editor = await editing(
        "%x S\n%%\n(?<c>z)  ;\n(?<a>x)(?<b>y)?  { BEGIN(S); yygroups.b; yyspans. }\n",
      );
      expect(await editor.labels("a.lex", "yyspans.‸")).toEqual(["a", "b"]);
      expect(await editor.hover("a.lex", "yygroups.‸b")).toContain("b: string | undefined");
      expect(await editor.hover("a.lex", "‸yygroups")).toContain("a: string;");
      expect(await editor.hover("a.lex", "‸BEGIN")).toMatch(/\nBEGIN\(\w+: State\)/);
    });

    test("signature help names the parameters", async () => {
      const editor = await editing();
      const { signatures } = await editor.ask("signatureHelp", "a.lex", "shout(‸yy");
      expect(signatures[0].label).toBe("shout(text: string): string");
    });

    test("errors follow the files that the spec imports", async () => {
      const editor = await editing(SPEC.replace("(broken", "(mended)").replace("yyleng", "yytext"));
      await editor.shows("a.lex", ["type 11 yytext"]);
      await editor.changeOnDisk("helper.ts", HELPER.replace("text: string", "text: string, n: 1"));
      await editor.shows("a.lex", ["type 11 yytext", "type 12 shout"]);
      const related = editor.diagnosticsOf("a.lex").flatMap((one) => one.relatedInformation);
      expect(related.map(({ location }) => editor.show(location))).toEqual(["helper.ts:2 n: 1"]);
    });
  });
}
