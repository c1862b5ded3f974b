"""The error that the Python side of a job raises."""

from __future__ import annotations

import json
from typing import Any

from pyspark import TaskContext


class SinterError(Exception):
    """An error with one of Sinter's codes. Spark sends the driver only its text, so that includes the details."""

    MARK = "sinter-error "

    def __init__(self, details: dict[str, Any]) -> None:
        super().__init__(details)
        self.details = details
        self.code: str = details["code"]

    @classmethod
    def of(cls, code: str, reason: str, hint: str) -> SinterError:
        return cls({"code": code, "reason": reason, "hint": hint, "message": f"[{code}] {reason}\n{hint}"})

    def __str__(self) -> str:
        details = f"\n{self.MARK}{json.dumps(self.details)}" if TaskContext.get() else ""
        return f"{self.details['message']}{details}"
