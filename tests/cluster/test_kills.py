"""Each test holds work at a gate, with rows written and not committed, and sends SIGKILL."""

from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

from tests.cluster.cohorts import RECORDS, Sleepers, open_lines
from tests.cluster.gates import gate
from tests.cluster.processes import kill_all, wait_for, wait_for_the_end_of
from tests.cluster.site import health_of

pytestmark = pytest.mark.system


@pytest.fixture(scope="module")
def undisturbed_jobs(open_site):
    [sleepers] = open_lines(open_site, Sleepers(open_site))
    open_site.beat.start()
    wait_for_jobs(sleepers)
    open_site.calm_down()
    assert sleepers.count("extension_fee")
    return sleepers.outcome()


def wait_for_jobs(sleepers):
    wait_for(sleepers.is_up_to_date, "the jobs", pause=0.3)


def wait_until_midway(callers, at_gate):
    """Some of the file is committed, some is written and not committed."""
    at_gate.wait_for_arrival()
    wait_for(lambda: callers.count("usage"), "a batch to commit", pause=0.2)
    assert callers.count("usage") < RECORDS


def assert_invoice_numbers_have_no_gap(site):
    years = site.select(
        """
        SELECT count(*), max(split_part(number, '/', 3)::int) FROM invoices_invoice
        GROUP BY split_part(number, '/', 2)
        """
    )
    assert [issued for issued, _ in years] == [last for _, last in years] != []


def assert_stopped_with_advice(command):
    assert (command.wait(), "Traceback" in command.output) == (2, False), command.output
    assert "Run the command again" in command.output


def top_up_of(number):
    return "/top-ups", {"line": number, "amount": "25", "transaction": f"till-{number}"}


def balance_of(network, number):
    return network.get(1, f"/lines/{number}/balance").json()["balance"]


def test_an_import_killed_in_three_ways_is_finished_by_running_it_again(site, callers, undisturbed):
    """All its processes; one of those that charge; the first one, during a commit."""
    with gate(site, callers.key_at(30)) as at_gate:
        command = site.start_grosz(
            "import_usage", callers.usage, "--batch-size=500", "--processes=2"
        )
        wait_until_midway(callers, at_gate)
        command.kill()

    with gate(site, callers.key_at(55)) as at_gate:
        command.start()
        wait_until_midway(callers, at_gate)
        at_gate.find_waiter(command)[1].kill()
        assert_stopped_with_advice(command)

    with gate(site, callers.key_at(80), at_commit=True) as at_gate:
        command.start()
        wait_until_midway(callers, at_gate)
        orphans = command.children()
        command.kill(children=False)
        try:
            wait_for_the_end_of(orphans)
        finally:
            kill_all(orphans)

    assert command.start().wait() == 0
    assert callers.outcome() == undisturbed


def test_the_other_worker_finishes_the_upload_of_a_killed_one(site, staff, callers, undisturbed):
    screen = staff.upload(callers.usage)
    with gate(site, callers.key_at(99)) as at_gate:
        staff.start_import(screen)
        wait_until_midway(callers, at_gate)
        worker, _ = at_gate.find_waiter(*site.workers)
        worker.kill()

    site.beat.start()
    staff.wait_for_import(screen)
    assert callers.outcome() == undisturbed


def test_the_other_worker_takes_the_fees_of_a_killed_one(undisturbed_jobs, site):
    [sleepers] = open_lines(site, Sleepers(site))
    with gate(site, sleepers.a_fee) as at_gate:
        site.beat.start()
        at_gate.wait_for_arrival()
        worker, _ = at_gate.find_waiter(*site.workers)
        worker.kill()

    wait_for_jobs(sleepers)
    assert sleepers.outcome() == undisturbed_jobs


def test_a_workers_child_killed_amid_invoices_leaves_no_gap_in_them(undisturbed_jobs, site):
    """As when memory runs out."""
    [sleepers] = open_lines(site, Sleepers(site))
    [(payer,)] = site.select(
        "SELECT id FROM subscribers_line WHERE number = %s", sleepers.numbers[-1]
    )
    with gate(site, str(payer), table="invoices_invoice", column="line_id") as at_gate:
        site.beat.start()
        at_gate.wait_for_arrival()
        _, child = at_gate.find_waiter(*site.workers)
        child.kill()
        wait_for_the_end_of([child])

    wait_for_jobs(sleepers)
    assert sleepers.outcome() == undisturbed_jobs
    assert_invoice_numbers_have_no_gap(site)


def test_beat_killed_amid_a_job_catches_up_and_repeats_nothing(undisturbed_jobs, site):
    """It starts again on the schedule file that the kill left."""
    [before] = open_lines(site, Sleepers(site))
    with gate(site, before.a_fee) as at_gate:
        site.beat.start()
        at_gate.wait_for_arrival()
        site.beat.kill()
    site.calm_down()
    [meanwhile] = open_lines(site, Sleepers(site))
    assert meanwhile.count("extension_fee") == 0

    site.beat.start()
    wait_for_jobs(before)
    wait_for_jobs(meanwhile)
    assert before.outcome() == meanwhile.outcome() == undisturbed_jobs
    assert_invoice_numbers_have_no_gap(site)


def test_a_killed_broker_loses_its_messages_and_none_of_the_work(
    site, staff, network, number, callers, undisturbed
):
    """The workers and beat are not restarted: they must find the new broker by themselves."""
    site.beat.start()
    screen = staff.upload(callers.usage)
    with gate(site, callers.key_at(99)) as at_gate:
        staff.start_import(screen)
        wait_until_midway(callers, at_gate)
        site.broker.kill()
    assert network.post(0, *top_up_of(number)).status_code == 201

    site.broker.start()
    staff.wait_for_import(screen)
    assert callers.outcome() == undisturbed
    wait_for(lambda: site.texts_to(number), "the top-up's SMS")
    taken = {worker: worker.output.count(" received") for worker in site.workers}
    wait_for(
        lambda: all(worker.output.count(" received") > taken[worker] for worker in taken),
        "both workers to take a task",
    )
    assert len(site.texts_to(number)) == 1


def test_killed_postgres_keeps_what_it_confirmed_and_everything_goes_on(
    site, staff, network, number, callers, undisturbed
):
    """Under an upload, a command that imports the same file, and a call. Nothing else restarts."""
    durability = "SELECT current_setting('fsync'), current_setting('synchronous_commit')"
    assert site.select(durability) == [("on", "on")]
    call = {"id": number, "line": number, "service": "voice", "number": "601234567"}
    screen = staff.upload(callers.usage)
    with gate(site, callers.key_at(99)) as at_gate:
        staff.start_import(screen)
        wait_until_midway(callers, at_gate)
        committed = callers.count("usage")
        command = site.start_grosz("import_usage", callers.usage, "--processes=2")
        wait_for(lambda: at_gate.holds_up(command), "the command to wait for the upload")
        assert network.post(0, *top_up_of(number)).status_code == 201
        assert network.post(1, "/reservations", call | {"wanted": {"seconds": 600}}).ok
        site.postgres.kill()

    end = f"/reservations/{number}/end", {"used": {"seconds": 60}}
    with ThreadPoolExecutor() as pool:
        health = pool.submit(health_of, site.urls[0])
        refused = network.post(1, *end, key=f"end-{number}")
    assert (health.result(), refused.status_code, refused.json()["code"]) == (503, 503, "try_again")
    assert_stopped_with_advice(command)
    wait_for(lambda: "reconnection attempt" in site.webs[1].output, "the pool to stop backing off")

    site.revive()
    assert "automatic recovery in progress" in site.postgres.output
    assert committed <= callers.count("usage") < RECORDS
    assert balance_of(network, number) == "25.00"
    assert network.post(0, *end, key=f"end-{number}").json()["charge"] == "0.59"
    assert balance_of(network, number) == "24.41"

    site.beat.start()
    assert command.start().wait() == 0
    staff.wait_for_import(screen)
    assert callers.outcome() == undisturbed


def test_a_top_up_whose_node_is_killed_in_its_commit_is_credited_once(site, network, number):
    with ThreadPoolExecutor() as pool, gate(site, f"%till-{number}", at_commit=True) as paid:
        first = pool.submit(network.post, 0, *top_up_of(number), key=number)
        paid.wait_for_arrival()
        site.webs[0].kill()
        assert isinstance(first.exception(), requests.ConnectionError)

    retry = network.post(1, *top_up_of(number), key=number)
    assert (retry.status_code, retry.headers["Idempotent-Replayed"]) == (201, "true")
    assert balance_of(network, number) == "25.00"
