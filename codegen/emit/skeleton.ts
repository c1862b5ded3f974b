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
