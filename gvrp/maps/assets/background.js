// What lies under a plan: land and borders on the Earth, a plain grid on a plane.

function themeValue(map, name) {
  return getComputedStyle(map.getContainer()).getPropertyValue(name).trim();
}

// The inverse of `encode` in scripts/make_outlines.py, onto a Mercator world one unit wide.
// A road is encoded likewise, but in finer steps and with the latitude first.
function decodeOutline(text, isRoad) {
  const line = { xs: [], ys: [], left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  let at = 0;
  const nextStep = () => {
    let value = 0, shift = 0, chunk;
    do {
      chunk = text.charCodeAt(at++) - 63;
      value |= (chunk & 31) << shift;
      shift += 5;
    } while (chunk >= 32);
    return (value & 1 ? ~(value >> 1) : value >> 1) / (isRoad ? 1e5 : OUTLINES.stepsPerDegree);
  };
  for (let longitude = 0, latitude = 0; at < text.length; ) {
    const first = nextStep(), second = nextStep();
    longitude += isRoad ? second : first;
    latitude += isRoad ? first : second;
    const x = longitude / 360 + 0.5;
    const y = 0.5 - Math.atanh(Math.sin((Math.max(latitude, -86) * Math.PI) / 180)) / (2 * Math.PI);
    line.xs.push(x);
    line.ys.push(y);
    line.left = Math.min(line.left, x);
    line.right = Math.max(line.right, x);
    line.top = Math.min(line.top, y);
    line.bottom = Math.max(line.bottom, y);
  }
  return line;
}

const decodedOutlines = {};

function outlinePaths(map, layer, bounds) {
  decodedOutlines[layer] ??= OUTLINES[layer].split(" ").map((text) => decodeOutline(text));
  return linePaths(map, decodedOutlines[layer], bounds);
}

// The lines that reach into `bounds`, in every copy of the world.
function linePaths(map, lines, bounds) {
  const world = map.options.crs.scale(map.getZoom()), origin = map.getPixelOrigin();
  const min = bounds.min.add(origin).divideBy(world), max = bounds.max.add(origin).divideBy(world);
  const paths = [];
  for (const line of lines) {
    if (line.bottom < min.y || line.top > max.y) continue;
    if ((line.right - line.left + line.bottom - line.top) * world < 1) continue;
    for (let copy = Math.ceil(min.x - line.right); copy <= max.x - line.left; copy++) {
      const path = new Path2D();
      let lastX = Infinity, lastY = Infinity;
      line.xs.forEach((worldX, index) => {
        const x = (worldX + copy) * world - origin.x, y = line.ys[index] * world - origin.y;
        if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1.2) return;
        path.lineTo((lastX = x), (lastY = y));
      });
      paths.push(path);
    }
  }
  return paths;
}

function paintLand(map, pen, bounds) {
  const stroke = (paths, colour) => {
    pen.strokeStyle = themeValue(map, colour);
    paths.forEach((path) => pen.stroke(path));
  };
  const countries = outlinePaths(map, "countries", bounds);
  pen.fillStyle = themeValue(map, "--land");
  pen.lineJoin = "round";
  countries.forEach((path) => pen.fill(path));
  if (map.getZoom() >= 6) stroke(outlinePaths(map, "counties", bounds), "--faint-line");
  if (map.getZoom() >= 3) stroke(outlinePaths(map, "states", bounds), "--border");
  const lakes = outlinePaths(map, "lakes", bounds);
  pen.fillStyle = themeValue(map, "--sea");
  lakes.forEach((path) => pen.fill(path));
  stroke([...lakes, ...countries], "--border");
}

const ROAD_WIDTHS = [1.8, 1.2, 0.7];
const STREET_ZOOM = 12;

// From STREET_ZOOM on, the coarse coasts would put streets in the sea, so all is drawn as land.
function paintRoads(map, pen, bounds, classes) {
  const closeness = map.getZoom() - STREET_ZOOM;
  pen.save();
  pen.fillStyle = themeValue(map, "--land");
  if (closeness >= 0) pen.fillRect(bounds.min.x, bounds.min.y, bounds.getSize().x, bounds.getSize().y);
  pen.strokeStyle = themeValue(map, "--road");
  pen.lineCap = "round";
  classes.forEach((lines, rank) => {
    pen.lineWidth = ROAD_WIDTHS[rank] * Math.max(1, closeness);
    linePaths(map, lines, bounds).forEach((path) => pen.stroke(path));
  });
  pen.restore();
}

function paintGrid(map, pen, bounds) {
  const least = 60 / map.options.crs.scale(map.getZoom());
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= least);
  const low = map.layerPointToLatLng(bounds.getBottomLeft());
  const high = map.layerPointToLatLng(bounds.getTopRight());
  const corner = map.containerPointToLayerPoint([0, 0]), width = map.getSize().x;
  const rule = (from, to, draw) => {
    for (let count = Math.ceil(from / step); count * step <= to; count++) {
      draw(Number((count * step).toPrecision(12)));
    }
  };
  const paint = (colour, ...box) => {
    pen.fillStyle = colour;
    pen.fillRect(...box);
    pen.fillStyle = muted;
  };
  const line = themeValue(map, "--faint-line"), muted = themeValue(map, "--muted");
  pen.font = "10px sans-serif";
  pen.textAlign = "right";
  rule(low.lng, high.lng, (value) => {
    const { x } = map.latLngToLayerPoint([low.lat, value]);
    paint(line, x, bounds.min.y, 1, bounds.getSize().y);
    pen.fillText(value, x - 3, corner.y + 12);
  });
  rule(low.lat, high.lat, (value) => {
    const { y } = map.latLngToLayerPoint([value, low.lng]);
    paint(line, bounds.min.x, y, bounds.getSize().x, 1);
    pen.fillText(value, corner.x + width - 4, y - 3);
  });
}

// A canvas that Leaflet moves and scales with the map, and that `options.paint` fills.
const Ground = L.Canvas.extend({
  options: { padding: 0.4, pane: "ground" },
  _draw() {
    this.options.paint(this._map, this._ctx, this._bounds);
    if (this.roads?.length) paintRoads(this._map, this._ctx, this._bounds, this.roads);
  },
  // `backdrop` is null unless the plan is on roads, and empty if those came from a server.
  setRoads(backdrop) {
    const text = JSON.stringify(backdrop ?? null);
    if (text === (this.roadsText ?? "null")) return;
    this.roadsText = text;
    this.roads = backdrop?.map((lines) => lines.split(" ").map((line) => decodeOutline(line, true)));
    this.fire("roads").repaint();
  },
  repaint() {
    if (this._map?._loaded && this._bounds) this._redraw();
  },
});

function addGround(map, { planar, tiles, credit }) {
  map.createPane("ground").style.zIndex = 100;
  const ground = new Ground({ paint: planar ? paintGrid : paintLand }).addTo(map);
  if (planar) return ground;
  const credits = L.control.attribution({ prefix: false, position: "bottomright" }).addTo(map);
  const outlineCredit = "Natural Earth, US Census";
  const roadCredit = "Roads © OpenStreetMap contributors";
  credits.addAttribution(outlineCredit);
  ground.on("roads", () => {
    credits.removeAttribution(roadCredit);
    if (ground.roads) credits.addAttribution(roadCredit);
  });
  if (tiles) {
    // A tile that fails stays invisible, so the land shows through.
    L.tileLayer(tiles, { maxZoom: 19, referrerPolicy: "origin" })
      .once("tileload", () => credits.removeAttribution(outlineCredit).addAttribution(credit))
      .addTo(map);
  }
  return ground;
}
