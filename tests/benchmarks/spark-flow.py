"""Runs the benchmark's flow on one Spark session. Each line of standard input names a source and a target, and is answered with the milliseconds it took."""

import json
import os
import sys
import time

from pyspark.sql import SparkSession

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
settings = {
    "spark.master": "local[*]",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.log.level": "OFF",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    # Its default of 200 would slow it for nothing.
    "spark.sql.shuffle.partitions": str(os.cpu_count()),
}
spark = SparkSession.builder.config(map=settings).getOrCreate()

for line in sys.stdin:
    source, target, query = json.loads(line)
    began = time.perf_counter()
    spark.read.csv(source, header=True).createOrReplaceTempView("orders")
    spark.sql(query).write.mode("overwrite").parquet(target)
    print(f"took {(time.perf_counter() - began) * 1000}", flush=True)
