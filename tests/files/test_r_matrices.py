import pytest

import ahpcheck

CELLS = "c(1, 3, NA,  # first\n  1/3, 1, 2,\n  NA, 1 / 2, 1)"
NAMES = 'dimnames = list(c("a", "b", "c"), c("a", "b", "c"))'


def read(tmp_path, code):
    (path := tmp_path / "model.R").write_text(f"library(ahp)\n{code}\nprint(eigen(A))\n")
    return ahpcheck.read(path).matrices


@pytest.mark.parametrize(
    ("arguments", "is_by_row"),
    [
        ("nrow = 3, byrow = TRUE", True),
        ("byrow=T, ncol=3", True),
        ("3, 3, TRUE", True),
        ("ncol = 3, 3, T", True),
        (f"length(items), {NAMES}, by = TRUE", True),
        ("3", False),
        (f"nrow = 3, {NAMES}", False),
        ("3, 3, byrow = F", False),
    ],
)
def test_cells_fill_columns_unless_byrow_is_true(tmp_path, arguments, is_by_row):
    (matrix,) = read(tmp_path, f"A <- matrix({CELLS}, {arguments})")
    values = [3, 2] if is_by_row else [1 / 3, 1 / 2]
    assert matrix.comparisons == [("1", "2", values[0]), ("2", "3", values[1])]


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        (f"A <- t(matrix({CELLS}, 3))", "transposes"),
        (f"A <- 1 / matrix({CELLS}, 3)", "transposes or changes"),
        (f"A <- matrix({CELLS}, 3, byrow = across)", "byrow = TRUE or FALSE"),
    ],
)
def test_matrix_that_depends_on_running_the_code_is_refused(tmp_path, code, cause):
    with pytest.raises(ahpcheck.InputError, match=cause):
        read(tmp_path, code)


def test_other_shapes_are_not_taken_for_squares(tmp_path):
    code = f"A <- matrix({CELLS}, 3)\nv <- matrix({CELLS}, ncol = 1)\nw <- as.matrix({CELLS})"
    code += "\nB = matrix(data = c(1, 2, 0.5, 1), 2)"
    assert [matrix.title for matrix in read(tmp_path, code)] == ["A", "B"]
