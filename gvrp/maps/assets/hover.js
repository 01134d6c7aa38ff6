// What is under the pointer, and its tooltip. Names only ever go in as text.

const REACH_PIXELS = 11;
const MOST_VISITS = 5;

function nearest(candidates, distanceOf) {
  let best = null, least = REACH_PIXELS;
  candidates.forEach((candidate, index) => {
    const distance = distanceOf(candidate, index);
    if (distance < least) [best, least] = [index, distance];
  });
  return best;
}

function visitsTo(frame, place) {
  return frame.tours.flatMap(({ properties }) =>
    properties.arrivals
      .filter((_, leg) => properties.stops[leg + 1] === place)
      .map((text) => ({ tour: properties.tour, text })),
  );
}

// `{place, tour, dry}`, each a position in the frame or null.
function findAt(map, frame, pointer) {
  const pixel = (point) => map.latLngToContainerPoint(toLatLng(point));
  const away = (point) => pixel(point).distanceTo(pointer);
  // The depot wins over a station on top of it.
  const place = nearest(frame.points, (point, at) => away(point) - (frame.places[at].kind === "depot"));
  const dry = nearest(frame.dry, (each) => away(each.point));
  if (dry !== null && (place === null || away(frame.dry[dry].point) < away(frame.points[place]))) {
    return { place: null, tour: frame.dry[dry].tour, dry };
  }
  if (place !== null) {
    const tours = new Set(visitsTo(frame, place).map((visit) => visit.tour));
    return { place, tour: tours.size === 1 ? [...tours][0] : null, dry: null };
  }
  const tour = nearest(frame.tours, ({ geometry }) => {
    const pixels = geometry.coordinates.map(pixel);
    const toLeg = (to, leg) => L.LineUtil.pointToSegmentDistance(pointer, pixels[leg], to);
    return 4 + pixels.slice(1).map(toLeg).reduce((least, each) => Math.min(least, each), Infinity);
  });
  return { place: null, tour, dry: null };
}

// Rows of `[class, text]`; none where the pointer is over nothing.
function tooltipRows(frame, { place, tour, dry }) {
  if (dry !== null) return [["name", `Tour ${tour + 1} runs dry`], ["", frame.dry[dry].text]];
  if (place !== null) {
    const visits = visitsTo(frame, place), more = visits.length - MOST_VISITS;
    return [
      ["name", frame.places[place].id],
      ["muted", frame.places[place].text],
      ...visits.slice(0, MOST_VISITS).map((visit) => ["", `Tour ${visit.tour + 1} ${visit.text}`]),
      ...(more > 0 ? [["muted", `and ${more} more`]] : []),
      ...(place in frame.unserved ? [["fault", `Unserved: ${frame.unserved[place]}`]] : []),
    ];
  }
  if (tour === null) return [];
  const { text, faults } = frame.tours[tour].properties;
  return [["name", `Tour ${tour + 1}`], ["", text], ...faults.map((fault) => ["fault", fault])];
}

function showTooltip(box, rows, pointer, room) {
  box.hidden = !rows.length;
  if (box.hidden) return;
  box.replaceChildren(
    ...rows.map(([className, textContent]) =>
      Object.assign(document.createElement("div"), { className, textContent }),
    ),
  );
  const beside = (at, size, limit) => Math.max(4, at + 14 + size < limit ? at + 14 : at - 14 - size);
  const x = beside(pointer.x, box.offsetWidth, room.x), y = beside(pointer.y, box.offsetHeight, room.y);
  box.style.transform = `translate(${x}px, ${y}px)`;
}
