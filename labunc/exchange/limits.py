"""What a file may hold. The limits on a budget itself are the engine's."""

from labunc.exchange.errors import refusal

FILE_BYTES = 10_000_000
UNPACKED_BYTES = 50_000_000
NESTING = 30
VALUES = 400_000
CELLS = 400_000
ROWS = 120_000
COLUMNS = 1_000
BUDGETS = 100
WORKBOOK_CELLS = 400_000


def check_size(data: bytes | str) -> None:
    if len(data) > FILE_BYTES:
        raise refusal(f"The file is larger than the limit of {FILE_BYTES // 10**6} MB.")
