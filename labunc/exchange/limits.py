"""What a file may hold. The limits on a budget itself are the engine's."""

from engine.public.budgets import READINGS as READINGS
from labunc.exchange.errors import refusal

FILE_BYTES = 10_000_000
READINGS_FILE_BYTES = 20_000_000
UNPACKED_BYTES = 50_000_000
NESTING = 30
VALUES = 400_000
CELLS = 3_000_000
ROWS = 120_000
COLUMNS = 1_000
BUDGETS = 100
WORKBOOK_CELLS = 400_000
DCC_PDF_BYTES = 20_000_000
DCC_QUANTITIES = 5_000
DCC_VALUES = 50_000
DCC_TABLES = 100
DCC_COLUMNS = 60
DCC_ROWS = 500


def check_size(data: bytes | str, limit: int = FILE_BYTES) -> None:
    if len(data) > limit:
        raise refusal(f"The file is larger than the limit of {limit // 10**6} MB.")
