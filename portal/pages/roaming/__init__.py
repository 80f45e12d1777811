"""Roaming: where the line is, what things cost there, its limits, its cap and its switches."""
