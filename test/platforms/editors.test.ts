import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { execute, ROOT } from "../support/command.js";
import { project } from "../support/project.js";

/** Edits a spec as a user would, and writes down what Neovim then has. */
const SESSION = `
local seen = {}
local function diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), "no diagnostics")
  return vim.tbl_map(function(found)
    return vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)
  end, vim.diagnostic.get(0))
end
local function ask(method, text, more)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(text) > 0, text)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  return select(2, next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))).result
end

seen.before = diagnostics(2)
vim.cmd("%s/DIGT/DIGIT/ | %s/lenght/length/")
seen.after = diagnostics(0)
seen.hover = ask("hover", "yytext").contents.value
seen.members = vim.tbl_map(function(item) return item.label end, ask("completion", "length").items)
vim.lsp.util.apply_workspace_edit(ask("rename", "DIGIT}", { newName = "FIGURE" }), "utf-16")
vim.cmd("write")
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
`;

test("Neovim, set up as the manual says, shows errors, completes and renames", () => {
  const [, setUp] = /^```lua\n([^]*?)^```/m.exec(
    readFileSync(join(ROOT, "docs/writing-specs.md"), "utf8"),
  );
  const spec =
    'DIGIT [0-9]\r\n%%\r\n{DIGIT}  ;\r\n"😀"{DIGT}  console.log("😀", yytext.lenght);\r\n';
  const space = project({ "init.lua": setUp, "session.lua": SESSION, "src/a.lex": spec });
  const home = Object.fromEntries(
    ["CONFIG", "DATA", "STATE", "CACHE"].map((name) => [`XDG_${name}_HOME`, space.path("home")]),
  );
  const { stderr } = execute(
    "nvim",
    ["--headless", "-n", "-u", "init.lua", "src/a.lex", "-c", "luafile session.lua", "-c", "qall!"],
    { cwd: space.folder, env: home, input: "" },
  );
  expect(stderr).not.toMatch(/error/i);
  expect(JSON.parse(space.read("seen.json"))).toEqual({
    before: ["{DIGT}", "lenght"],
    after: [],
    hover: expect.stringContaining("yytext: string"),
    members: expect.arrayContaining(["toUpperCase"]),
  });
  expect(space.read("src/a.lex")).toBe(
    'FIGURE [0-9]\r\n%%\r\n{FIGURE}  ;\r\n"😀"{FIGURE}  console.log("😀", yytext.length);\r\n',
  );
});

test("one script packs the VS Code extension, with every file that its manifest names", () => {
  const vsix = join(ROOT, "tslex.vsix");
  onTestFinished(() => rmSync(vsix, { force: true }));
  const { status, stderr } = execute("npm", ["run", "pack:vscode"], { cwd: ROOT });
  expect(status, stderr).toBe(0);
  const listing = execute("python3", ["-m", "zipfile", "--list", vsix]).stdout;
  const { main, contributes } = JSON.parse(
    readFileSync(join(ROOT, "src/editor/package.json"), "utf8"),
  );
  for (const file of [main, contributes.grammars[0].path, contributes.languages[0].configuration])
    expect(listing).toContain(join("extension", file));
});
