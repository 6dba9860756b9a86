"""Bounds on input, far above real use, so that a refusal is quick and memory stays small."""

FILE_BYTES = 2_000_000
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
PINS = 6
