import gc
import weakref

import pytest
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.files.memo import memo
from presemt_tools.stream.model import Word

TEXTS = st.sampled_from(["", "a", "b", "ab", "é"])
WORDS = st.builds(Word, TEXTS, TEXTS, st.lists(TEXTS, max_size=2).map(tuple), st.sampled_from(["", "*", "@"]))
ARGUMENTS = st.tuples(TEXTS) | st.tuples(TEXTS, TEXTS) | st.tuples(WORDS, st.booleans(), st.tuples(WORDS), TEXTS)


@given(st.lists(ARGUMENTS, max_size=200), st.sampled_from([1, 3, 1000]))
def test_each_call_gets_its_own_result(calls, most):
    remembered = memo(most)(lambda *arguments: arguments)
    assert [remembered(*each) for each in calls] == calls


def test_a_result_is_worked_out_once_until_the_table_is_full():
    asked = []
    remembered = memo(500)(asked.append)
    for number in [*range(500), *range(500), 500, 0]:
        remembered(number)
    assert asked == [*range(501), 0]


def test_a_function_may_call_itself_while_the_table_grows():
    total = memo(1 << 10)(lambda number: number and number + total(number - 1))
    assert [total(300), total(150)] == [45150, 11325]


def test_an_error_is_not_remembered():
    divisors = [2, 0]
    divided = memo(8)(lambda number: number / divisors.pop())
    with pytest.raises(ZeroDivisionError):
        divided(6)
    assert divided(6) == 3


def test_results_go_with_the_object_that_remembers_them():
    class Owner:
        def __init__(self):
            self.made = memo(8)(self._make)

        def _make(self, name):
            return {name}

    owner = Owner()
    result = weakref.ref(owner.made("a"))
    assert result() == {"a"}
    del owner
    gc.collect()
    assert result() is None
