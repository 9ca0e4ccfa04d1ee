"""Answers queries with real Spark: one JSON request on each line of standard input, and one JSON answer on each line of standard output."""

import json
import os
import sys
import tempfile
from typing import Any

from pyspark.sql import SparkSession


def start(folder: str) -> SparkSession:
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    settings = {
        "spark.master": "local[1]",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "OFF",
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.sql.warehouse.dir": folder,
        "spark.sql.ansi.enabled": "false",
        "spark.sql.legacy.timeParserPolicy": "LEGACY",
        "spark.sql.session.timeZone": "UTC",
        # The rest saves time on a few rows.
        "spark.sql.shuffle.partitions": "1",
        "spark.sql.adaptive.enabled": "false",
        "spark.sql.codegen.wholeStage": "false",
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Duser.timezone=UTC -Duser.language=en -Duser.country=US",
    }
    return SparkSession.builder.config(map=settings).getOrCreate()


def answer(spark: SparkSession, request: dict[str, Any]) -> dict[str, Any]:
    """The query's names and types, and its rows cast to text."""
    try:
        frame = spark.sql(request["sql"])
        types = [field.dataType.simpleString() for field in frame.schema.fields]
        names = [f"c{index}" for index in range(len(types))]
        rows = frame.toDF(*names).selectExpr(*[f"CAST({name} AS STRING)" for name in names]).collect()
        return {"names": frame.columns, "types": types, "rows": [list(row) for row in rows]}
    except Exception as error:  # Whatever Spark refuses is an answer too.
        return {"error": " ".join(str(error).split())[:400]}


def main() -> None:
    # The JVM inherits standard output, so the answers get a copy of their own.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    with tempfile.TemporaryDirectory() as folder:
        spark = start(folder)
        print(json.dumps({"version": spark.version}), file=answers, flush=True)
        for line in sys.stdin:
            print(json.dumps(answer(spark, json.loads(line))), file=answers, flush=True)
        spark.stop()


main()
