import { IndentationText, NewLineKind, Project, type SourceFile } from "ts-morph";
import { template } from "./paths.ts";

/** A file of `templates/`, to be filled in. */
export function skeleton(name: string): SourceFile {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces, newLineKind: NewLineKind.LineFeed },
  });
  return project.createSourceFile(name, template(name).replaceAll("\r\n", "\n"));
}

/**
 * A user's text as a literal that holds no quote, slash or line ending. JSON's is not enough: ts-morph's writer loses its
 * place at an escaped backslash, and then closes a comment that it sees in the text.
 */
export function stringLiteral(text: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${text.replace(/[^\p{L}\p{N} _.,:()-]/gu, (character) => character.split("").map(escaped).join(""))}"`;
}
