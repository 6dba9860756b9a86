from tests.ui.lives import run


def test_work_is_found_again_after_quitting_and_after_kills():
    faults, states = run(lives=3, most_actions=24)
    assert faults == [] and states >= 3
