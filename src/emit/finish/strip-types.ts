import { transform } from "sucrase";

/** Sucrase, unlike a compiler, keeps the comments and the lines. */
export function stripTypes(typescript: string): string {
  return transform(typescript, { transforms: ["typescript"], disableESTransforms: true }).code;
}
