#!/usr/bin/env bash
# Finds Java and Python, installs PySpark into .venv once, and runs a script of this folder with its arguments.
set -euo pipefail
cd "$(dirname "$0")/../.."

SPARK=4.3.0

fail() {
  echo "$1" >&2
  exit 1
}

java="${JAVA_HOME:+$JAVA_HOME/bin/}java"
command -v "$java" >/dev/null || fail "Spark needs Java 21 or later. Install it, or point JAVA_HOME at it."
version=$("$java" -version 2>&1 | sed -nE 's/.* version "([0-9]+).*/\1/p') || true
# Before 21, Java prints some doubles with a digit too many, and Spark's answers would have it too.
((${version:-0} >= 21)) || fail "Recording needs Java 21 or later, and $java is ${version:-not working}. Set JAVA_HOME."
python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null ||
  fail "Recording needs Python 3.11 or later, as python3."

[[ -x .venv/bin/pip ]] || python3 -m venv .venv || fail "Python could not make .venv. Install its venv module."
if ! compgen -G ".venv/lib/*/site-packages/pyspark-$SPARK.*" >/dev/null; then
  echo "Installing PySpark $SPARK into .venv, which takes about 500 MB." >&2
  .venv/bin/pip install --quiet "pyspark==$SPARK"
fi
exec .venv/bin/python "test/conformance/$1" "${@:2}"
