import colorsys

from gvrp.maps.colours import match_colours, tour_colour
from tests.plans import judged, valley


def test_seventy_tours_have_seventy_colours_and_none_is_near_red():
    colours = [tour_colour(number) for number in range(70)]
    hues = [360 * colorsys.rgb_to_hsv(*bytes.fromhex(colour[1:]))[0] for colour in colours]
    assert len(set(colours)) == 70
    assert all(30 < hue < 310 for hue in hues)


def test_a_tour_keeps_the_colour_of_the_one_it_shares_most_customers_with():
    before, after = judged(valley(), "D-A-B-D-C-D"), judged(valley(), "D-C-D-B-A-D")
    assert match_colours(after, before, (4, 7)) == (7, 4)


def test_the_halves_of_a_split_tour_do_not_share_a_colour():
    before, after = judged(valley(), "D-A-B-C-D"), judged(valley(), "D-A-D-B-C-D")
    assert match_colours(after, before) == (1, 0)
