"""The induction step of the paper's invariant for Algorithm 1, as arithmetic."""

from clawlib.teaching.logic import BOOL, INT, constants, if_else, iff, implies

# cdn(T_v - v), cdn(T_v), cdn(T_v+) and |S_v|; then whether v and p are in S_v.
minus, own, plus, size = constants("minus own plus size", INT)
has_v, has_p = constants("has_v has_p", BOOL)
INVARIANT = {
    "smallest": size == plus,
    "promise 1": implies(plus == 1 + own, has_p),
    "promise 2": implies((plus == own) & (own == 1 + minus), has_v),
}
ALWAYS = {
    "one more vertex": (minus <= own) & (own <= minus + 1) & (own <= plus) & (plus <= own + 1),
    "no claw is left": (plus <= size) & (own <= size - if_else(has_p, 1, 0)),
}
FACT_A = size - if_else(has_p, 1, 0) == own
FACT_B = implies(~has_p & ~has_v, minus == own)

m, c = constants("m c", INT)
v_in_U, is_root = constants("v_in_U is_root", BOOL)
case_1, case_2 = v_in_U, ~v_in_U & (c <= 1)
case_3, case_4 = ~v_in_U & (c >= 3), ~v_in_U & (c == 2)
VISIT = {
    "v is deleted": iff(has_v, case_1 | case_3),
    "p is deleted": iff(has_p, case_4 & ~is_root),
    "the size": size == m + if_else(has_v, 1, 0) + if_else(has_p, 1, 0),
    "the subtrees": minus == m,
    "one more in T_v": implies(case_1 | case_3, own >= m + 1),
    "one more in T_v+": implies(case_4 & ~is_root, plus >= m + 1),
}
TABLE = (
    implies(case_1 | case_3, (own == m + 1) & (plus == m + 1))
    & implies(case_2 | (case_4 & is_root), (own == m) & (plus == m))
    & implies(case_4 & ~is_root, (own == m) & (plus == m + 1))
)
