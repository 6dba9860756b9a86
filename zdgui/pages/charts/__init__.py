"""Figures and marks that several screens draw."""
