"""The worked games and strategies that many tests share, and generators of random ones."""

from collections import deque
from fractions import Fraction

from hypothesis import strategies as st

from zdgui import Game, Strategy

PD = Game.symmetric(3, 0, 5, 1)
STAG = Game.symmetric(10, 0, 8, 8)
CHICKEN = Game.symmetric(6, 2, 7, 0)
BATTLE = Game.battle(5, 1, 1, 3)
HARSH = Game.symmetric(10, 0, 11, 9)


def numbers(text):
    """ "1/2 .3" as exact fractions."""
    return tuple(map(Fraction, text.split()))


def points(*texts):
    return {numbers(text) for text in texts}


def last(steps):
    return deque(steps, maxlen=1)[0]


PD_EXTORTIONER = Strategy.memory_one(numbers(".64 .18 .28 0"))
PD_MISCHIEF = Strategy.memory_one(numbers(".8 .6 .1 0"))
STAG_EXTORTIONER = Strategy.memory_one(numbers(".82 .92 .8 0"))
CHICKEN_EXTORTIONER = Strategy.memory_one(numbers(".28 0 .1 .36"))
BATTLE_EXTORTIONER = Strategy.memory_one(numbers("1 1 0 .6"))
HARSH_EXTORTIONER = Strategy.memory_one(numbers(".91 .71 .92 0"))
RANDOM = Strategy.memory_one(["1/2"] * 4)

small = st.integers(-5, 9)
four = st.tuples(small, small, small, small)
games = st.builds(Game, four, four)
probabilities = st.sampled_from(numbers("0 1 0 1 1/2 1/3 1/10 3/4 9/10"))
memory_ones = st.builds(Strategy.memory_one, st.tuples(*[probabilities] * 4), probabilities)
memory_twos = st.builds(Strategy.memory_n, st.tuples(*[probabilities] * 16))
strategies = memory_ones | memory_twos
discounts = st.sampled_from(numbers("1 1 99/100 9/10 1/2"))
noises = st.sampled_from(numbers("0 0 1/100 1/10"))
