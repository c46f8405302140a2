"""Result tables as CSV and Excel. Text stays text: no cell becomes a formula."""

import io

import pandas as pd

from fcaviz.errors import LimitError
from fcaviz.io.formulas import guard

EXCEL_ROWS, EXCEL_COLUMNS = 1_048_576, 16_384


def table_csv(frame: pd.DataFrame) -> str:
    """The columns of `frame`, without its index. Text like `=1+1` gets an apostrophe in front."""
    safe = frame.copy(deep=False)
    for position, dtype in enumerate(frame.dtypes):
        if not pd.api.types.is_numeric_dtype(dtype):
            safe.isetitem(position, frame.iloc[:, position].astype(object).map(guard))
    safe.columns = pd.Index([guard(name) for name in frame.columns])
    return safe.to_csv(index=False, lineterminator="\n")


def table_excel(frame: pd.DataFrame, sheet: str = "Table") -> bytes:
    """The columns of `frame`, without its index, as an .xlsx workbook."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    if len(frame) >= EXCEL_ROWS or frame.shape[1] > EXCEL_COLUMNS:
        raise LimitError("The table is larger than an Excel sheet: download it as CSV.")
    book = Workbook(write_only=True)
    page = book.create_sheet(sheet)
    page.freeze_panes = "A2"

    def cell(value: object) -> object:
        if pd.api.types.is_scalar(value) and not isinstance(value, str):
            return None if pd.isna(value) else value
        text = WriteOnlyCell(page, ILLEGAL_CHARACTERS_RE.sub(" ", str(value)))
        text.data_type = "s"
        return text

    page.append([cell(name) for name in frame.columns])
    for row in frame.itertuples(index=False, name=None):
        page.append([cell(value) for value in row])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
