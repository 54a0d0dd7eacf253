/**
 * `import()`, for a module that is known only at run time. A script that comes from V8's code cache
 * cannot use the keyword, so this file is left outside the command's bundle.
 */
export function importModule(url: string): Promise<unknown> {
  return import(url);
}
