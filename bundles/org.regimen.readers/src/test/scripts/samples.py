"""Writes sample files with pandas, pyarrow, XlsxWriter and openpyxl.

Run it in src/test/resources/org/regimen/readers.
"""
from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter

DATA = {
    "id": [1, 2, 3, 123456789],
    "dose": [0.1, None, -1234.5, 1e-7],
    "sex": [1, 2, None, 1],
    "town": ["Z\u00fcrich", None, "Oslo", "Oslo"],
    "day": [date(1959, 12, 31), date(2020, 2, 29), None, date(1970, 1, 1)],
    "moment": [datetime(2020, 3, 4, 5, 6, 7), None, datetime(1950, 1, 1, 12), datetime(2001, 1, 1)],
}
ROWS = [list(DATA), *zip(*DATA.values())]

frame = pd.DataFrame(DATA).astype({"dose": "float32", "sex": "Int8", "day": "datetime64[ns]"})
for version in 114, 118:
    frame.fillna({"town": ""}).to_stata(
        f"big-endian-{version}.dta", version=version, byteorder=">", write_index=False,
        convert_dates={"day": "td", "moment": "tc"}, value_labels={"sex": {1: "Male", 2: "Female"}},
        variable_labels={"sex": "Sex at birth"})

table = pa.table(DATA)
for codec in "none", "snappy", "gzip", "brotli", "lz4":
    pq.write_table(table, f"{codec}.parquet", compression=codec, store_schema=False,
                   use_deprecated_int96_timestamps=codec == "gzip", write_page_checksum=True)
pq.write_table(table, "zstd.parquet", compression="zstd", store_schema=False, row_group_size=3,
               data_page_version="2.0", use_dictionary=False,
               column_encoding={"id": "DELTA_BINARY_PACKED", "dose": "BYTE_STREAM_SPLIT",
                                "town": "DELTA_BYTE_ARRAY"})
pq.write_table(pa.table({
    "id": pa.array([2**64 - 1, 2**64 - 2], pa.uint64()),
    "visits": [[{"a": 1, "b": 2}], []],
    "price": [Decimal("-12.34"), None],
    "count": pa.array([2**32 - 1, 0], pa.uint32()),
    "flag": [True, False],
    "single": pa.array([0.1, float("nan")], pa.float32()),
    "half": pa.array([-1.5, 2048], pa.float16()),
}), "types.parquet", store_schema=False)

for name, from_1904 in ("from-1900.xlsx", False), ("from-1904.xlsx", True):
    with xlsxwriter.Workbook(name, {"date_1904": from_1904, "default_date_format": "d\\.m\\.yy"}) as book:
        book.add_worksheet("Empty")
        sheet = book.add_worksheet("Cohort")
        sheet.merge_range("A1:F1", "A title", None)
        for row, cells in zip((2, 3, 4, 6, 7), ROWS):
            sheet.write_row(row, 0, cells)
        sheet.write_formula("B4", "=1/10", book.add_format({"num_format": '0.0 "days"'}), 0.1)
        sheet.write_formula("B5", "=NA()", None, "#N/A")
        sheet.write_string("C4", " 1")
        other = book.add_worksheet("Other")
        other.write_column("A1", ["flag", True, "no"])
        other.write_column("B1", ["load", 70, "<50"])

book = openpyxl.Workbook()
for cells in ("id", "dose"), (1, "=1+1"):
    book.active.append(cells)
book.save("uncalculated.xlsx")
