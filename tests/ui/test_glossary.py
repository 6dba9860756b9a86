"""The order in which the glossary's search gives its entries."""

from zdgui.ui.shell.glossary import glossary_entries, matching_entries


def test_the_term_itself_comes_before_those_that_only_contain_it():
    entries = glossary_entries("**Rival.** A.\n\n**Near-rival.** B.\n\n**Extortion.** A rival.")
    found = [entry.term for entry in matching_entries(entries, "rival")]
    assert found == ["Rival.", "Near-rival.", "Extortion."]
