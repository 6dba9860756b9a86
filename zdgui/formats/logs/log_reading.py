"""One sheet of a log as a recording."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from zdgui.common import limits
from zdgui.common.errors import InputError, quoted
from zdgui.core.game import Game
from zdgui.core.recording import OPPONENT, Labels, Mask, Recording, joined_recordings, mirrored
from zdgui.formats.logs.column_names import (
    are_a_pair,
    column_name,
    divides_people,
    is_subject_number,
)
from zdgui.formats.logs.layout_guess import check_layout, guess_layout
from zdgui.formats.logs.log_layout import COLUMN_ROLES, FaultyLog, LogLayout, LogShape
from zdgui.formats.logs.log_matches import LogMatches, changes, combined
from zdgui.formats.logs.log_moves import LogMoves
from zdgui.formats.logs.log_sheet import LogHead, read_sheet

_FAULTS_IN_A_REFUSAL, _FAULTS_SET_ASIDE = 3, 20


def read_log_sheet(
    head: LogHead, given: LogLayout, game: Game, progress: Callable[[float], object]
) -> Recording:
    """Read all matches. Faulty rows refuse the log, unless `given` sets their matches aside."""
    layout = guess_layout(head, given)
    check_layout(head, layout, given)
    used = [*(getattr(layout, role) for role in COLUMN_ROLES), *(layout.match or ())]
    needed = {member for name in used if name for member in head.members(name)}
    moves = LogMoves(head, read_sheet(head, needed, lambda s: progress(0.7 * s)), layout, game)
    progress(0.75)
    is_paired = layout.shape is LogShape.PAIRS or (
        layout.shape is not LogShape.PLAYERS
        and are_a_pair(layout.move or "", layout.other_move or "")
    )
    players, opponents = _names(moves, layout, layout.player, layout.move), None
    # Beside named players, an unnamed other side is many people, and not one more player.
    if layout.opponent or (is_paired and not layout.player):
        opponents = _names(moves, layout, layout.opponent, layout.other_move)
    if not layout.same_people:
        players, opponents = _told_apart(moves, layout, players, opponents)
    matches = LogMatches(moves, layout, players, opponents)
    progress(0.9)
    is_sound = matches.sound_matches()
    if matches.faults.count and not (layout.skip_faulty and is_sound.any()):
        refusal = FaultyLog if is_sound.any() else InputError
        raise refusal("; ".join(matches.faults.notes(_FAULTS_IN_A_REFUSAL)))
    recording = _own_sides(moves, matches, players, opponents)
    left_out = {layout.player, layout.opponent, layout.move, layout.other_move, layout.round}
    spread = {m for members in head.families.values() if len(members) > 2 for m in members.values()}
    names = [name for name in moves.sheet.columns if name not in left_out and name not in spread]
    traits = _traits(moves, matches, names) | dict(recording.traits)
    notes = [
        f"the match with {note}" if note.startswith("row") else note
        for note in matches.faults.notes(_FAULTS_SET_ASIDE)
    ]
    recording = replace(recording, traits=traits, set_aside=tuple(notes)).only(is_sound)
    if opponents is None or not layout.other_move:
        return recording
    return _with_other_sides(recording, is_paired=is_paired)


def _names(moves: LogMoves, layout: LogLayout, column: str | None, move: str | None) -> Labels:
    """Return who made each move. Without a column for it, a player is named after the moves'."""
    names = (
        moves.column(column) if column else Labels((move or "",), np.zeros(len(moves), np.int32))
    )
    if not column and layout.group:
        names = _qualified(names, moves.column(layout.group))
    for name in names.values:
        if len(name) > limits.NAME_LENGTH:
            raise InputError(
                f"the name {quoted(name)} is over {limits.NAME_LENGTH} characters long"
            )
    return names


def _told_apart(
    moves: LogMoves, layout: LogLayout, players: Labels, opponents: Labels | None
) -> tuple[Labels, Labels | None]:
    """Make subject 1 of another session or treatment another person, as merging invents play."""
    if not all(is_subject_number(name) for name in players.values if name):
        return players, opponents
    for name in filter(divides_people, layout.match or ()):
        within, sides = moves.column(name), [players, opponents] if opponents else [players]
        everyone = Labels.joined(sides)
        pairs = combined([everyone.codes, np.tile(within.codes, len(sides))])
        if pairs.max() >= len(everyone.values):
            players, opponents = (
                _qualified(players, within),
                opponents and _qualified(opponents, within),
            )
    return players, opponents


def _qualified(names: Labels, within: Labels) -> Labels:
    codes = combined([within.codes, names.codes])
    firsts = np.unique(codes, return_index=True)[1].tolist()
    qualified = Labels.of(names[i] and f"{within[i]}/{names[i]}" for i in firsts)
    return Labels(qualified.values, qualified.codes[codes])


def _own_sides(
    moves: LogMoves, matches: LogMatches, players: Labels, opponents: Labels | None
) -> Recording:
    order, partners = matches.order, matches.partners
    firsts = order[matches.starts]
    own, is_y = moves.moves[0], np.zeros(len(firsts), dtype=bool)
    if partners is None:
        other, met = moves.moves[1], opponents and opponents.taken(firsts)
    else:
        other, met = own[partners], players.taken(partners[firsts])
        mine, theirs = players.codes[firsts], players.codes[partners[firsts]]
        is_y = (mine > theirs) | ((mine == theirs) & (firsts > partners[firsts]))
    if matches.seats:
        is_y = _sits_as_y(matches.seats.taken(firsts))
    # A faulty move is still here, as some outcome, until its match is set aside.
    outcomes = 2 * (own[order] & 1) + (other[order] & 1)
    lengths = np.diff(matches.starts, append=len(order)).astype(np.int32)
    return Recording(players.taken(firsts), is_y, lengths, outcomes, {OPPONENT: met} if met else {})


def _sits_as_y(seats: Labels) -> Mask:
    """Read seats such as X and Y, 1 and 2, or row and column; of other values the later is Y."""
    places = [column_name(value).seat for value in seats.values]
    if None in places or 0 in places:
        return seats.codes > 0
    return (np.array(places) == 2)[seats.codes]


def _traits(moves: LogMoves, matches: LogMatches, names: list[str]) -> dict[str, Labels]:
    """Return the columns that stay the same throughout every match."""
    traits, rows = {}, moves.rows[moves.kept][matches.order]
    for name in names:
        column = moves.sheet.columns[name]
        is_changed = changes(column.codes[rows])
        is_changed[matches.starts] = False
        is_short = max(map(len, column.values)) <= limits.NAME_LENGTH
        if is_short and any(column.values) and not is_changed.any():
            traits[name] = column.taken(rows[matches.starts])
    return traits


def _with_other_sides(recording: Recording, *, is_paired: bool) -> Recording:
    """Add the opponents' runs: all of them for rows of pairs, else those that have no rows."""
    traits, met = dict(recording.traits), recording.traits[OPPONENT]
    turned = traits | {OPPONENT: recording.players}
    for first, second in [(a, b) for a in traits for b in traits if a < b and are_a_pair(a, b)]:
        # "age A" and "age B" become each player's own "age".
        stem = column_name(first).stem
        if is_paired and stem and stem not in traits:
            traits[stem], turned[stem] = traits.pop(first), traits.pop(second)
            del turned[first], turned[second]
    others = Recording(
        met, ~recording.is_y, recording.lengths, mirrored(recording.outcomes), turned
    )
    both = Labels.joined([recording.players, met])
    mine, theirs = np.split(both.codes.astype(np.int64), 2)
    is_new = np.array([bool(name) for name in met.values])[met.codes]
    if not is_paired:
        is_new &= ~np.isin(theirs * len(both.values) + mine, mine * len(both.values) + theirs)
    own = replace(recording, traits=traits)
    return joined_recordings([own, others.only(is_new)], "") if is_new.any() else own
