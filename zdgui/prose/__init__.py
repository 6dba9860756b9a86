"""Sentences that several screens and the command line share. No Qt."""
