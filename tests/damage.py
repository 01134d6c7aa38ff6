"""Files damaged at random, for the tests of the readers."""

from hypothesis import strategies as st

TROUBLE = st.sampled_from(
    [
        *b'" , ; \t \n / - . # : { } [ ] null 0 -1 1e999 nan 1e-320 \xff \x00 \xc2\xb2'.split(b" "),
        b"",
        *(b"9" * 400, b"\\ud800", b"true", b"[" * 2000),
    ]
)


@st.composite
def damaged(draw, originals):
    data = draw(st.sampled_from(originals))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.randoms(use_true_random=False)).randrange(len(data) + 1)
        length = draw(st.sampled_from([0, 1, 1, 2, 5, 30, len(data)]))
        data = data[:start] + draw(TROUBLE | st.binary(max_size=4)) + data[start + length :]
    return data
