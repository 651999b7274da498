"""`make mutants` is slow, so make sure here that its faults still fit the library."""

import pytest

from tools.faults import FAULTS, LEAN_FAULTS, Fault
from tools.mutants import ROOT, failure, home_of, path_of, planted, run_chapter, select


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.name)
def test_each_fault_can_be_planted(fault):
    assert planted(fault) != (ROOT / "clawlib" / fault.module).read_text(encoding="utf-8")
    assert (ROOT / path_of(fault.judge)).exists()


@pytest.mark.parametrize("fault", LEAN_FAULTS, ids=lambda fault: fault.name)
def test_each_fault_can_be_planted_in_a_lean_program(fault):
    assert fault.module.startswith("Programs/")
    assert planted(fault) != (home_of(fault) / fault.module).read_text(encoding="utf-8")


def test_a_fault_that_no_longer_fits_is_an_error():
    with pytest.raises(ValueError, match="occurs 0 times"):
        planted(Fault("04-forests", "forests.py", "stale", "no such line", ""))


def test_faults_are_chosen_by_judge_module_or_name():
    assert select([]) == FAULTS + LEAN_FAULTS
    assert {fault.judge for fault in select(["06-blocks"])} == {"checks/06-blocks"}
    assert {fault.module for fault in select(["reductions.py"])} == {"solver/reductions.py"}
    assert [fault.name for fault in select(["twins keep one"])] == ["twins keep one weight"]
    with pytest.raises(ValueError, match="no fault has '10-epilogue'"):
        select(["06-blocks", "10-epilogue"])


def test_the_judge_sees_the_faulty_copy():
    fault = Fault("test_split_and_kary", "kary.py", "", "import Integral", "import Integral")
    fault = fault._replace(wrong=f"{fault.right}\n\nraise SystemError('planted')")
    with pytest.raises(RuntimeError, match="(?s)could not be run.*SystemError: planted"):
        run_chapter(fault.judge, fault)  # And a library that does not load is no catch.


def test_a_failure_is_named_and_a_time_out_is_not_one():
    assert failure("FAILED tests/test_a.py::test_bounds[ilp] - assert 3 <= 2") == "test_bounds"
    assert failure("Cell 4: Cell outputs differ") == "code cell 4: a stored output changed"
    with pytest.raises(RuntimeError, match="could not be run"):
        failure("Cell 4: Timeout of 2000 seconds exceeded while executing cell.")
