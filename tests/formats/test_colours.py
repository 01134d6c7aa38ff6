import colorsys

from gvrp.formats.colours import tour_colour


def test_seventy_tours_have_seventy_colours_and_none_is_near_red():
    colours = [tour_colour(number) for number in range(70)]
    hues = [360 * colorsys.rgb_to_hsv(*bytes.fromhex(colour[1:]))[0] for colour in colours]
    assert len(set(colours)) == 70
    assert all(30 < hue < 310 for hue in hues)
