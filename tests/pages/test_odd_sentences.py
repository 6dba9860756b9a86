"""Sentences on scenes at the edges, each with its value worked out by hand."""

import re
from itertools import permutations

import pytest

import zdgui as zd
from zdgui.formats.scene_reader import read_lesson
from zdgui.pages.registry import finished_page

DEFECT_FIRST = 'game = { R = 1, S = 5, T = 0, P = 3, actions = ["Defect", "Cooperate"] }'


def said(*keys):
    source = "\n".join(["format = 1", "[[scene]]", "games = 5", "rounds = 5", *keys])
    page = finished_page(read_lesson(source).scenes[0])
    return f"{page.headline} {page.detail}"


@pytest.mark.parametrize("order", list(permutations(["extort-2", "tit-for-tat", "all-down"])))
def test_an_exact_balance_is_not_tipped_by_the_order_of_the_list(order):
    # With kin the two earn 3 among their own and 1 otherwise, so equal shares stay equal.
    text = said('screen = "evolve"', "kin = true", f"population = {list(order)}")
    assert "Extort-2 50%" in text and "Tit-for-tat 50%" in text


def test_the_order_changes_no_final_share_in_the_battle_of_the_sexes():
    players = {"contrary": (0, 1, 0, 1), "down": "all-down", "up": "all-up"}
    ends = []
    for order in permutations(players):
        run = zd.replicator("battle-of-the-sexes", {name: players[name] for name in order})
        ends.append([run.final_shares[order.index(name)] for name in players])
    assert all(end == pytest.approx(ends[0], abs=1e-5) for end in ends)


def test_nobody_complies_when_only_the_first_round_counts():
    assert "complies" not in said('screen = "respond"', "discount = 0")


def test_classic_names_come_with_a_warning_when_defect_is_listed_first():
    warning = "such as Grim take the first action, Defect, as cooperating"
    assert warning in said(DEFECT_FIRST, 'x = "grim"')
    assert warning in said(DEFECT_FIRST, 'screen = "tournament"', 'population = ["grim", "random"]')
    assert "Named" not in said(DEFECT_FIRST, 'x = "all-up"') + said('x = "grim"')


def test_being_ahead_is_not_called_free_retaliation():
    # Y's best response gives (3, 5), and hurting X costs Y 4.
    text = said(
        'screen = "respond"', 'tab = "retaliate"', 'game = "battle-of-the-sexes"', 'x = "all-down"'
    )
    assert text.startswith("Y need not retaliate") and "Y 4" in text


@pytest.mark.parametrize(("x", "name"), [("zdgtft-2", "ZDGTFT-2"), ("tit-for-tat", "Tit-for-tat")])
def test_the_answer_in_kind_is_xs_twin(x, name):
    text = said('screen = "respond"', 'tab = "in-kind"', f'x = "{x}"')
    assert f"answers with {name}. X earns 3 and Y earns 3: a Nash equilibrium." in text


def test_no_memory_is_needed_against_grim():
    assert "longer memory" not in said('screen = "respond"', 'tab = "adapt"', 'x = "grim"')


def test_a_small_gain_is_not_rounded_away():
    # All-down earns (5 + δ)/(1 + δ) against win-stay, lose-shift: 3 + 2(1 − δ)/(1 + δ).
    text = said(
        'screen = "respond"', 'tab = "equilibrium"', 'x = "wsls"', 'y = "wsls"', "discount = 0.9999"
    )
    assert "which earns about 0.0001 more" in text


def test_very_weak_selection_gives_no_false_tie():
    # To first order in the selection strength the ranking does not depend on it.
    keys = (
        'screen = "evolve"',
        'tab = "finite"',
        'population = ["allc", "alld", "tft"]',
        "noise = 0.05",
    )
    for selection in ("1e-6", "1e-10"):
        assert "50 players: Always Defect, 33%" in said(*keys, f"selection = {selection}")


def test_two_stretches_that_meet_are_one():
    text = said(
        'tab = "map"', 'game = "matching-pennies"', 'x = { kind = "extortion", offset = 0 }'
    )
    assert "or less" not in text


def test_twins_in_a_list_are_told_apart():
    text = said('screen = "tournament"', 'population = ["alld", "alld", "allc"]')
    assert "Always Defect and Always Defect (2)" in text


def test_a_match_with_two_roles_is_a_tie_only_on_average():
    # Heads against Tails pays X -1 and Y 1, whoever is X.
    players = 'population = ["all-up", "all-down"]'
    text = said('screen = "tournament"', 'game = "matching-pennies"', players)
    assert "Every match is a tie on average." in text and "mean of playing as X and as Y" in text


def test_the_end_of_the_range_of_chi_is_told_with_its_baseline():
    # At (0, 8), X's loss below 10 is 5 times Y's. At the baseline 8, every χ > 1 is possible.
    text = said('screen = "respond"', 'game = "stag-hunt"', 'x = "generous"')
    assert "up to χ ≈ 5, where the possible range of χ ends for Δ = 10." in text


@pytest.mark.parametrize("x", ["grim", "tit-for-tat"])
def test_a_strategy_that_reacts_is_not_said_to_ignore_y_when_one_round_counts(x):
    text = said(f'x = "{x}"', "discount = 0")
    assert "ignores" not in text and "Only the first round counts" in text


def test_complying_is_told_by_where_it_ends():
    # Against tit-for-tat, taking turns is best at δ = 0.4, but ends at (2.5, 2.5) and not at R.
    text = said('screen = "respond"', 'x = "tit-for-tat"', "discount = 0.4")
    assert "Complying is any play that ends at (3, 3), X's best in the long run." in text


def test_a_named_strategy_is_refused_under_its_own_name():
    assert "ZDGTFT-2 needs mutual Defect" in said(DEFECT_FIRST, 'x = "zdgtft-2"')


# Each mischief player holds every other at its target, and in matching pennies the roles cancel.
ALL_ALIKE = [
    ('game = "matching-pennies"', "noise = 0.05", 'population = ["all-up", "all-down", "grim"]'),
    *(
        (
            "game = { R = 1, S = -2, T = 3, P = -1 }",
            "population = [{}]".format(
                ", ".join(
                    f'{{ kind = "mischief", target = {target}, scale = {scale} }}'
                    for scale in (1, 0.3, 0.7)
                )
            ),
        )
        for target in (0, 0.0001)
    ),
]


@pytest.mark.parametrize("keys", ALL_ALIKE)
def test_rounding_picks_no_winner_where_gains_and_losses_cancel(keys):
    text = said('screen = "tournament"', *keys)
    assert "tie for the best score" in text and "Every match is a tie" in text and "e−" not in text
    assert said('screen = "evolve"', *keys).startswith("Nothing moves")


def test_opponents_that_all_end_on_one_line_are_not_said_to_scatter():
    # Only mutual defection makes this X defect, and any randomness ends it. All-down keeps it up.
    text = said(
        'screen = "respond"', 'tab = "outwit"', 'x = { kind = "memory-one", p = [1,1,1,0] }'
    )
    assert text.startswith("X enforces no line here.") and "others can get off it" in text
    assert "scatter" not in text and "e−13" not in text


@pytest.mark.parametrize(
    ("game", "point"),
    [
        # X's line s_X − Δ = 3·(s_Y − Δ) cuts the segment of these games' payoffs in one point.
        ("{ R = 3, S = 2, T = 2, P = 1 }", "(2, 2)"),
        ("{ R = 0, S = -1, T = 1, P = 0 }", "(0, 0)"),
        ("{ x = [2, 2, 2, 2], y = [3, 5, 0, 1] }", "(2, 4/3)"),
    ],
)
def test_a_line_that_holds_one_point_is_not_called_a_ratio(game, point):
    assert said(f"game = {game}").startswith(f"X fixes both payoffs at {point}, whatever Y does.")
    match = 'match = { outcomes = "1", luck = 1, revealed = true }'
    assert "X's kind is" not in said('screen = "play"', f"game = {game}", match)


def test_the_point_that_y_fixes_has_xs_payoff_first():
    keys = "game = { x = [3, 0, 5, 1], y = [2, 2, 2, 2] }", 'x = "random"'
    text = said(*keys, 'y = { kind = "extortion", chi = 3, offset = 1 }')
    assert "Y fixes both payoffs at (4/3, 2), whatever X does." in text


def test_taking_turns_is_named_where_it_counts_as_complying():
    # With S + T = 2R, taking turns with tit-for-tat averages R, and it pays T first.
    keys = 'screen = "respond"', 'x = "tit-for-tat"', "discount = 0.9"
    assert "a mix of outcomes" in said(*keys, "game = { R = 3, S = 1, T = 5, P = 0 }")
    assert "a mix of outcomes" not in said(*keys)


def test_climbers_that_are_all_but_there_are_not_said_to_have_failed():
    text = said('screen = "respond"', 'tab = "adapt"', "discount = 0.999")
    assert "all 8 starts are within 0.00" in text and "0 of 8 starts" not in text
    assert "below Y's best payoff" in text


@pytest.mark.parametrize("seed", range(1, 7))
def test_luck_does_not_make_a_learner_comply(seed):
    # At χ = 1000 complying gains Y under 0.01 a round, far less than 40 games can measure. The
    # learners are all but coins at first, and a coin gets about half of that gain.
    source = f"""format = 1
        [[scene]]
        screen = "respond"
        tab = "learn"
        x = {{ kind = "extortion", chi = 1000 }}
        games = 40
        rounds = 2000
        seed = {seed}"""
    page = finished_page(read_lesson(source).scenes[0])
    assert "no learner is led to comply" in page.headline and "% ± " in page.detail


def test_five_games_give_no_verdict_on_learners():
    text = said('screen = "respond"', 'tab = "learn"')
    assert text.startswith("These games are too few to tell who is led to comply")


def test_an_error_that_only_tends_to_the_distance_is_never_within_it():
    # Two tit-for-tats that open with a coin end 0.75 from their mean, in the root mean square.
    # Those that alternate are off their own end in every odd round, so the error stays above it.
    pair = [f'{side} = {{ kind = "memory-one", p = [1, 0, 1, 0] }}' for side in "xy"]
    assert "however long it is" in said('tab = "error"', *pair, "distance = 0.75")
    assert said('tab = "error"', *pair, "distance = 0.76").startswith("After")


def test_a_needed_discount_is_limited_to_its_kind_where_one_action_holds_the_line():
    # (5, 0) and (1, 1) both lie on s_X − 1 = −4·(s_Y − 1), so all-down holds it.
    line = 'x = {{ kind = "extortion", chi = {}, offset = 1, calibrated = true }}'
    assert "only for this kind" in said(line.format(-4), "discount = 0.1")
    assert "only for this kind" not in said(line.format(3), "discount = 0.1")


@pytest.mark.parametrize(("chi", "discount"), [(2, 0.757), (2.5, 0.784), (3, 0.805)])
def test_the_play_that_overtakes_refusing_is_named_and_stays_the_same(chi, discount):
    # Where all-up and all-down earn Y the same, by a separate solution of the discounted chain.
    x = f'x = {{ kind = "extortion", chi = {chi}, scale = 0.5, first = 1 }}'
    assert f"Always Cooperate overtakes refusing at δ ≈ {discount}," in said(
        'screen = "respond"', x
    )


def test_xs_best_in_the_long_run_is_not_called_its_most_beside_discounted_payoffs():
    text = said('screen = "respond"', 'game = "stag-hunt"', 'x = "extort-2"', "discount = 0.5")
    assert "X's best in the long run" in text and "where X earns most" not in text


def test_a_player_who_can_only_lose_is_not_said_to_gain():
    # The line runs from (3, 3) up and to the left, to the edge between (0, 5) and (1, 1).
    assert said('x = { kind = "generous", chi = -2 }').startswith(
        "X loses 2 times what Y gains above 3, whatever Y does."
    )


def test_a_hidden_opponent_who_cannot_play_is_not_called_a_learner():
    match = 'hidden_match = { outcomes = "1", revealed = true, opponent = "extort-2" }'
    text = said('screen = "play"', 'tab = "hidden"', 'game = "deadlock"', match)
    assert "X cannot play Extort-2 here." in text and "learns" not in text


def test_the_shares_of_two_groups_are_not_read_as_one_interval():
    text = said('screen = "observe"', 'tab = "strategies"', 'example = "class"')
    assert text.startswith("In each group, ")


def test_a_learner_that_exploits_x_is_not_said_to_comply():
    # Against generous tit-for-tat, taking turns earns Y 3 too, but leaves X 13/6.
    source = """format = 1
        [[scene]]
        screen = "respond"
        tab = "learn"
        x = "generous-tit-for-tat"
        games = 100"""
    page = finished_page(read_lesson(source).scenes[0])
    assert "no learner is led to comply" in page.headline
    assert re.search(r"Q-learner leaves X 2\.\d+, where complying gives X 3\.", page.detail)


def test_a_reign_that_cannot_happen_has_no_share():
    # At δ = 0 a partner needs T < R.
    text = said('screen = "evolve"', 'tab = "open"', "discount = 0", "mutants = 2000")
    assert "near-partners for 0% of" in text


@pytest.mark.parametrize("tab", ["dynamics", "finite"])
def test_evolve_says_that_it_averages_the_roles(tab):
    keys, roles = ('screen = "evolve"', f'tab = "{tab}"'), "mean of playing as X and as Y"
    assert roles in said(*keys, 'game = "matching-pennies"') and roles not in said(*keys)


def test_grim_with_noise_enforces_the_line_of_always_defecting():
    # Noise sooner or later triggers it, whatever Y intends.
    match = 'match = { outcomes = "1", luck = 1, revealed = true }'
    grim, defector = (
        re.search(r"playing [\w ]+, (.*?whatever Y does)", text)[1]
        for x in ("grim", "all-down")
        for text in [said('screen = "play"', f'x = "{x}"', "noise = 0.05", match)]
    )
    assert grim == defector
    assert "not ZD" in said('x = "grim"', "noise = 0.05", "discount = 0.9")


def test_advice_after_triggering_grim_is_about_a_new_match():
    text = said('screen = "play"', 'x = "grim"', 'match = { outcomes = "2", revealed = true }')
    assert "In a new match, your best in the long run is 3 a round" in text


def test_a_threshold_for_taking_turns_is_not_left_to_stand_for_always_cooperating():
    # Taking turns earns 6/(1 + δ), more than 3 at every δ < 1, and beats 6 − 5δ from δ = 1/5.
    game = "game = { R = 3, S = 0, T = 6, P = 1 }"
    text = said('screen = "respond"', game, 'x = "tit-for-tat"')
    assert "from δ ≈ 0.2. Just below δ = 1, the best way to comply uses both actions" in text


def test_a_shrunken_folk_region_says_when_harsher_threats_give_more():
    # In Harmony the one equilibrium pays (4, 4), and each can be held to 2.
    assert "shrunk to (4, 4); minimax threats would sustain more" in said('game = "harmony"')
    assert "minimax threats" not in said('game = "deadlock"')


def test_two_payoffs_that_differ_are_not_written_alike():
    # All-down earns 5 once and then 1 against tit-for-tat: 1.4 against 0.9 at δ = 0.9.
    game = "game = { R = 1000003, S = 1000000, T = 1000005, P = 1000001 }"
    text = said('tab = "partners"', game, 'x = "tit-for-tat"', "discount = 0.9")
    assert "Y can get ahead of X, at (1000000.9, 1000001.4)" in text


def test_the_furthest_distance_is_not_laid_on_the_random_opponents_alone():
    # All of them trigger grim. Only the named ones that never defect are far from their line.
    text = said('screen = "respond"', 'tab = "outwit"', 'x = "grim"')
    assert "With the named ones, the opponents lie up to" in text


def test_an_unstable_balance_is_called_unstable():
    # Grim and suspicious tit-for-tat earn 1 among their own, and the same lesser score when they
    # meet, so whichever is more common takes over.
    keys = 'screen = "evolve"', "game = { R = 1, S = 0, T = 0, P = 1 }", "discount = 0.9"
    text = said(*keys, 'population = ["grim", "suspicious-tit-for-tat", "random"]')
    assert "Grim 50%" in text and "This balance is unstable" in text


def test_a_stable_or_neutral_balance_is_not_called_unstable():
    # In Chicken the rarer action earns more. Grim and tit-for-tat earn alike in every mix.
    hawks = said('screen = "evolve"', 'game = "chicken"', 'population = ["all-up", "all-down"]')
    nice = said('screen = "evolve"', 'population = ["grim", "tit-for-tat", "all-down"]')
    assert all("settles at" in text and "unstable" not in text for text in (hawks, nice))


def test_a_best_response_is_not_given_the_name_of_the_strategy_that_it_answers():
    # X cooperates only after Y has done so twice. Defecting every third round earns 10/3 > 3.
    p = [int(earlier % 2 == 0 and last % 2 == 0) for earlier in range(4) for last in range(4)]
    game, x = "game = { R = 3, S = 0, T = 10, P = 1 }", f'x = {{ kind = "memory-n", p = {p} }}'
    text = said('screen = "play"', game, x, 'match = { outcomes = "1", revealed = true }')
    assert text.count("Memory-two strategy") == 1
    assert "3.333 a round, with a response that looks back more than one round" in text


@pytest.mark.parametrize("temptation", [200, 2000, 10**9])
def test_one_large_payoff_does_not_round_the_others_away(temptation):
    game = f"game = {{ R = 2.5, S = 0, T = {temptation}, P = 0.4 }}"
    text = said('screen = "play"', game, 'x = "all-up"', 'match = { outcomes = "1" }')
    assert "you average 2.5 and X averages 2.5" in text
    text = said('screen = "respond"', 'tab = "adapt"', game, 'x = "all-down"')
    assert "Y's best payoff, 0.4" in text


def test_the_lab_example_seats_one_of_each_pair_as_y():
    # X always gets 1 and Y always 0, so both seats together average 1/2.
    game = "game = { x = [1, 1, 1, 1], y = [0, 0, 0, 0] }"
    text = said('screen = "observe"', 'example = "lab"', game)
    assert re.search(r"averaged (0.5 in the group|1 in the group “X” and 0 in)", text)


def test_the_outcomes_of_one_player_say_whose_move_comes_first():
    text = said('screen = "observe"', 'example = "class"', 'focus = "Student 1"')
    assert "the player's own move first" in text


def test_an_error_rate_at_its_ceiling_is_given_as_a_bound():
    keys = 'screen = "observe"', 'tab = "strategies"', 'example = "lab"'
    text = said(*keys, 'only = ["treatment", "Short matches"]', 'candidates = ["all-up"]')
    assert "to err in 50% of moves. The estimate cannot go above 50%." in text


def test_a_learner_above_the_best_response_is_explained():
    # X repeats a coin's first move, so the best is (5 + 1)/2, and few games miss that either way.
    x = 'x = { kind = "memory-one", p = [1, 1, 0, 0], first = 0.5 }'
    for seed in range(8):
        source = f'format = 1\n[[scene]]\nscreen = "respond"\ntab = "learn"\n{x}\nseed = {seed}'
        page = finished_page(read_lesson(source + "\ngames = 10\nrounds = 300").scenes[0])
        leader = float(re.search(r"ends at ([\d.]+) a round", page.headline)[1])
        assert ("can put a learner above that" in page.detail) == (leader > 3)


@pytest.mark.parametrize("sucker", [0, -1000, -100_000])
def test_grim_becomes_a_partner_at_one_half_whatever_the_sucker_gets(sucker):
    # Defecting earns (1 − δ)·T + δ·P, which is less than R for δ > (T − R)/(T − P).
    game = f"game = {{ R = 3, S = {sucker}, T = 5, P = 1 }}"
    text = said('tab = "partners"', game, 'x = "grim"', "discount = 0.6")
    assert "X is a partner, and not a rival" in text and "for δ > 0.5." in text


def test_the_least_noise_costs_tit_for_tat_its_rivalry():
    # Against all-down it errs into the sucker's payoff, and then answers the other's errors too.
    assert "X is not a rival" in said('tab = "partners"', 'x = "tit-for-tat"', "noise = 1e-9")


@pytest.mark.parametrize(
    ("game", "is_doubtful"),
    [
        ("{ R = 3, S = -1e8, T = 5, P = 1 }", True),
        ("{ R = 3, S = 0, T = 3.0000000001, P = 1 }", True),
        ("{ x = [3e9, 0, 5e9, 1e9], y = [3, 5, 0, 1] }", True),
        ("{ R = 3e9, S = 0, T = 5e9, P = 1e9 }", False),
        ("{ R = 3, S = 3, T = 3, P = 3 }", False),
    ],
)
def test_payoffs_too_fine_for_the_searches_come_with_a_warning(game, is_doubtful):
    assert ("may be wrong" in said('screen = "respond"', f"game = {game}")) == is_doubtful


def test_opponents_scatter_whatever_the_unit_of_xs_payoffs():
    # All-up, all-down and the alternator land at (3e9, 3), (1e9, 1) and (3e9, 1/2).
    game = "game = { x = [3e9, 0, 5e9, 1e9], y = [3, 5, 0, 1] }"
    assert "opponents scatter" in said('screen = "respond"', 'tab = "outwit"', game, 'x = "grim"')


def test_less_noise_is_not_advised_where_only_none_will_do():
    # At Δ = P, X must never cooperate after mutual defection, and any noise makes X do so.
    text = said('x = { kind = "extortion", calibrated = true }', "noise = 0.01", "discount = 0.5")
    assert "needs play without noise, and δ" in text


def test_the_rule_of_growth_includes_mutation():
    assert "mutation evens" in said('screen = "evolve"', "mutation = 0.5")
    assert "mutation" not in said('screen = "evolve"')


def test_a_simulated_example_warns_of_the_order_of_the_actions():
    keys = 'screen = "observe"', 'tab = "by-round"', DEFECT_FIRST
    assert "take the first action, Defect" in said(*keys, 'example = "lab"')


def test_another_kind_is_not_promised_where_noise_stops_every_strategy():
    # The line's values at the four outcomes are (0, 0, 0, −6), and noise always brings the last.
    x = 'x = { kind = "extortion", chi = 2, offset = 1, calibrated = true }'
    text = said('game = "battle-of-the-sexes"', x, "noise = 0.05")
    assert "only for this kind" not in text
    assert "Without noise, another kind of strategy holds it at any δ" in text


@pytest.mark.parametrize("view", ['tab = "convergence"', 'tab = "error"'])
def test_a_zero_found_in_floats_is_written_as_zero(view):
    # The outcomes' shares are (1/2, 1/6, 1/6, 1/6), and −2/2 + (1 + 3 + 2)/6 = 0.
    text = said(view, "game = { R = -2, S = 1, T = 3, P = 2 }", 'x = "t2"', 'y = "switcher"')
    assert "e−17" not in text


def test_refusing_is_marked_as_discounted_beside_a_goal_that_is_not():
    assert "gives (0.75, 2) at this δ" in said('screen = "respond"', "discount = 0.5")
    assert "gives (1, 1)." in said('screen = "respond"')


def test_harsher_threats_are_promised_only_to_patient_players():
    assert "would sustain more between patient players" in said('game = "harmony"', "discount = 0")


def test_the_chain_says_when_the_game_itself_keeps_every_result_on_a_line():
    text = said('tab = "chain"', "game = { R = 2, S = 0, T = 0, P = 1 }", 'x = "alternator"')
    assert "lie on a line" in text and "enforces no line" not in text


def test_an_ending_at_zero_that_was_found_in_floats_is_written_as_zero():
    # Solving the chain in fractions puts the likelier of this match's two endings at (0, −4/5).
    x = [1, 0.5, 0.5, 0.5, 1, 0.5, 0, 1, 1, 0.5, 0, 0, 0.5, 0, 0, 0]
    y = [0.5, 0.5, 0.5, 1, 0, 1, 0.5, 0.5, 0.5, 0, 1, 0.5, 0.5, 0, 0.5, 1]
    players = (f'{side} = {{ kind = "memory-n", p = {p} }}' for side, p in (("x", x), ("y", y)))
    assert "98% at (0, −0.8)" in said("game = { R = 2, S = 1, T = 3, P = -2 }", *players)


def test_open_ended_evolution_names_the_settings_that_it_leaves_out():
    keys = 'screen = "evolve"', 'tab = "open"', "mutants = 1000"
    assert "no fixed number of rounds" in said(*keys, "match_rounds = 1")
    assert "Nobody knows its kin" in said(*keys, "kin = true")
    assert not re.search("fixed number|its kin", said(*keys))


def test_a_start_on_a_tipping_point_is_called_unstable():
    # With a share x of the first action, it earns 2x and the other 1 − x: equal at x = 1/3.
    keys = 'screen = "evolve"', 'population = ["all-up", "all-down"]', "shares = [1, 2]"
    tipping = said(*keys, "game = { R = 2, S = 0, T = 0, P = 1 }")
    steady = said(*keys, "game = { R = 0, S = 1, T = 2, P = 0 }")
    assert "starts at rest" in tipping and "unstable" in tipping
    assert "starts at rest" in steady and "unstable" not in steady


def test_a_strategy_that_is_impossible_only_as_y_says_so():
    game, x = "game = { x = [3, 3, 0, 5], y = [0, 3, 5, 4] }", "chi = 5, offset = 3"
    text = said('screen = "tournament"', game, f'x = {{ kind = "extortion", {x} }}')
    assert "It must also play as Y." in text


def test_retaliation_in_an_asymmetric_game_warns_of_the_units():
    keys = 'screen = "respond"', 'tab = "retaliate"', 'x = "grim"'
    assert "same units" in said(*keys, "game = { x = [3, 0, 5, 1], y = [-7, -5, -10, -9] }")
    assert "same units" not in said(*keys)


def test_a_mixed_threat_is_set_apart_from_the_region_in_pure_actions():
    # Both pure equilibria pay each at least 3, so only the mixed one, at 7/3, sustains 2.4.
    keys = 'tab = "folk"', 'game = "battle-of-the-sexes"', "discount = 0.99"
    target = "folk_x = 2.4", "folk_y = 2.4"
    assert "allows only pure actions" in said(*keys, *target, 'folk = "discounted"')
    assert "pure actions" not in said(*keys, *target)


def test_a_gap_that_only_fades_near_one_gives_no_threshold():
    # All-down earns 5, 1, 1, 5 over and over: 3 + 2(1 − δ)²/(1 + δ²), above 3 for every δ < 1.
    p = [1, 0, 1, 0] * 3 + [1] * 4
    text = said('screen = "respond"', f'x = {{ kind = "memory-n", p = {p} }}')
    assert "Complying is a best response at δ = 1, but not at δ = 0.9999" in text


def test_a_threshold_near_zero_is_found():
    # Taking turns earns 3.05/(1 + δ) and all-down 3.05 − 2.05δ, which is 3 at δ = 1/41.
    text = said('screen = "respond"', "game = { R = 3, S = 0, T = 3.05, P = 1 }", 'x = "tft"')
    assert "from δ ≈ 0.024" in text


def test_where_noise_decides_every_move_a_line_through_the_mean_is_held():
    # Each outcome has probability 1/4, so Y gets 9/4.
    x = 'x = {{ kind = "mischief", target = {}, calibrated = true }}'
    assert "X holds Y at 2.25" in said(x.format(2.25), "noise = 0.5")
    assert "cannot enforce" in said(x.format(2), "noise = 0.5")
