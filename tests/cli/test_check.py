import gvrp
from tests.inputs import DAY_FLAGS, FILES, gvrp_command
from tests.plans import electric_day_plan

PLAN = FILES / "plan-version-1.json"


def test_the_course_reports_best_route_overruns_two_shifts_and_misses_four_customers(shared):
    route = "D-C16-C15-BD12-C17-D-C2-C4-BD13-C6-C5-C3-C1-D-C9-C11-C7-BD20-C13-C8-C12-C10-D"
    done = gvrp_command("check", shared / "instances" / "course" / "20c3sC1.txt", route)
    assert done.exit_code == 1 and "932.32 mi" in done.stdout and "gap" not in done.stdout
    assert [line[7:] for line in done.stdout.splitlines() if line.startswith("Fault")] == [
        "tour 2: 58.63 min over the shift",
        "tour 3: 57.26 min over the shift",
        *(f"C{number} is missing" for number in (14, 18, 19, 20)),
    ]


def test_a_plan_file_passes_on_its_table_and_fails_with_less_range():
    assert gvrp_command("check", FILES / "clean.csv", PLAN, *DAY_FLAGS).exit_code == 0
    cold = gvrp_command("check", PLAN, PLAN, "--range", 140)
    assert cold.exit_code == 1 and "runs dry" in cold.stdout


def test_a_plan_file_lends_its_vehicle_to_a_table_that_has_none(tmp_path):
    (plan := tmp_path / "monday").write_bytes(PLAN.read_bytes())
    done = gvrp_command("check", FILES / "clean.csv", plan)
    assert done.exit_code == 0 and "range 200 km" in done.stdout and "plan file" in done.stderr


def test_a_file_of_bare_tours_has_no_vehicle_to_lend(tmp_path):
    (plan := tmp_path / "tours.json").write_text('{"tours": []}')
    done = gvrp_command("check", FILES / "clean.csv", plan)
    assert done.exit_code == 2 and "gives no vehicle" in done.stderr


def test_a_plan_that_cannot_be_read_exits_2():
    for plan, cause in (("lost.json", "Cannot read"), ("Santiago-Atlantis" * 30, "Atlantis")):
        done = gvrp_command("check", PLAN, plan)
        assert done.exit_code == 2 and cause in done.stderr


def test_each_charge_and_each_part_of_the_cost_is_printed(tmp_path):
    gvrp.save(electric_day_plan(), plan := tmp_path / "plan.json")
    lines = gvrp_command("check", plan, plan).stdout.splitlines()
    assert "  S: charge 40% → 80%, 29 min, 50 kW, 10.00 (fast)" in lines
    assert {"Objective: money", "Cost: 30.00", "  Refill at the depot: 12.00"} < set(lines)
    by_time = gvrp_command("check", plan, plan, "--objective", "time").stdout.splitlines()
    assert {"Time: 7.98 h", "  Charging: 1.32 h", "Money spent: 30.00"} < set(by_time)
