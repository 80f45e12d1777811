def test_a_retention_shorter_than_the_time_for_disputes_is_refused(grosz):
    done = grosz("drop_old_usage", GROSZ_RETENTION_MONTHS="11")
    assert done.returncode != 0
    assert "GROSZ_RETENTION_MONTHS must be at least 12" in done.stderr
