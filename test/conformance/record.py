"""Records Apache Spark's answer to a new question, and to every line of the corpus that has none yet."""

import argparse
import json
from pathlib import Path

from spark import Json, Spark

CORPUS = Path(__file__).parent / "corpus"
DEFAULT_TABLES = {"expr": "edge", "aggregate": "groups", "sql": None}


def command_line(tables: Json) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="npm run record --", description=__doc__)
    parser.add_argument("file", nargs="?", help="a file of the corpus, such as math; by default, all of them")
    question = parser.add_mutually_exclusive_group()
    question.add_argument("--expr", help="add an expression, asked of each row")
    question.add_argument("--aggregate", help="add an aggregate, asked of each group")
    question.add_argument("--sql", help="add a whole query")
    parser.add_argument("--table", choices=tables, help="the table that the new question reads")
    options = parser.parse_args()
    if new_questions(options) and not options.file:
        parser.error("name the file to add the question to, such as math")
    if options.file and not new_questions(options) and not path_of(options.file).exists():
        parser.error(f"there is no {path_of(options.file)}")
    return options


def path_of(name: str) -> Path:
    return CORPUS / f"{Path(name).stem}.jsonl"


def new_questions(options: argparse.Namespace) -> list[Json]:
    for kind, default in DEFAULT_TABLES.items():
        if text := getattr(options, kind):
            table = options.table or default
            return [({"table": table} if table else {}) | {kind: text}]
    return []


def read_lines(path: Path) -> list[str]:
    text = path.read_text(encoding="utf-8") if path.exists() else ""
    return [line for line in text.split("\n") if line.strip()]


def open_questions(path: Path, lines: list[str], tables: Json) -> dict[int, Json]:
    """The lines that have no answer, by position."""
    questions = {}
    for position, line in enumerate(lines):
        try:
            case = json.loads(line)
            if not case.keys() & {"error", "values", "rows"}:
                check_question(case, tables)
                questions[position] = case
        except (ValueError, AttributeError) as error:
            raise SystemExit(f"{path}, case {position + 1}: {error}") from None
    return questions


def check_question(question: Json, tables: Json) -> None:
    if len(question.keys() & DEFAULT_TABLES.keys()) != 1:
        raise ValueError("a question has exactly one of expr, aggregate and sql")
    if question.get("table") not in tables and ("table" in question or "sql" not in question):
        raise ValueError(f"its table must be one of {', '.join(tables)}")


def line_of(case: Json) -> str:
    return json.dumps(case, ensure_ascii=False, separators=(",", ":"))


def main() -> None:
    tables = json.loads((CORPUS / "tables.json").read_text(encoding="utf-8"))
    options = command_line(tables)
    spark = None
    for path in [path_of(options.file)] if options.file else sorted(CORPUS.glob("*.jsonl")):
        lines = read_lines(path) + [line_of(question) for question in new_questions(options)]
        questions = open_questions(path, lines, tables)
        for position, question in questions.items():
            spark = spark or Spark(tables)
            lines[position] = line_of(question | spark.answer(question))
            print(lines[position])
        if questions:
            path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    if spark is None:
        print("Every question has its answer.")


if __name__ == "__main__":
    main()
