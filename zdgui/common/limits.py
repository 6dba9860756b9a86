"""Bounds on input, far above real use, so that a refusal is quick and memory stays small."""

FILE_BYTES = 2_000_000
FILE_ENTRIES = 100_000
# How many times its size limit a workbook may take when it is unpacked.
UNPACKED_RATIO = 20
SHEET_CELLS = 20_000_000
TABLE_LINES = 200
TABLE_CHARACTERS = 10_000
NESTING = 12
SCENES = 500
TEXT_LENGTH = 5_000
NAME_LENGTH = 120
NUMBER_LENGTH = 200
EXPONENT = 30
PAYOFF = 10**12
GAMES = 1_000_000
ROUNDS = 100_000_000
SEED = 2**63 - 1
STRATEGIES = 128
POPULATION_SIZE = 10_000
MUTANTS = 1_000_000_000
PINS = 6
LOG_BYTES = 200_000_000
LOG_ROWS = 2_000_000
LOG_MOVES = 4_000_000
LOG_FILES = 2_000
# A scene file may hold recorded play.
SCENE_BYTES = 64_000_000
