// A Leaflet map that shows frames. Python calls `setUpMap` once, then `showFrame` at will.

class PlanMap {
  constructor(map, options) {
    this.map = map;
    this.box = map.getContainer();
    this.box.planMap = this;
    this.box.classList.add("gvrp-map");
    this.box.classList.toggle("planar", options.planar);
    this.box.id ||= `gvrp-map-${L.stamp(map)}`;
    this.frames = 0;
    this.fitted = true;
    this.ground = addGround(map, options);
    const part = (name) => L.DomUtil.create("div", `gvrp-${name}`, this.box);
    [this.title, this.legend, this.tooltip] = ["title", "legend", "tooltip"].map(part);
    this.tooltip.hidden = true;
    this.emphasis = L.DomUtil.create("style", "", this.box);
    this.addButtons();
    this.followTheme();
    this.followPointer();
    leaveScrollingToPage(map);
    if (options.fill) fillWindow();
    if (options.link) this.link(`gvrp-view-${options.link}`);
    map.on("zoomend", () => this.setDetail());
    map.on("moveend", () => {
      const { lat, lng } = map.getCenter();
      this.box.dataset.view = [lat.toFixed(4), lng.toFixed(4), map.getZoom().toFixed(2)];
    });
    map.on("movestart", () => (this.fitted &&= this.steering));
    // A map in a hidden tab has no size until it is shown.
    new ResizeObserver(() => {
      this.steer(() => map.invalidateSize({ animate: false }));
      if (this.fitted) this.fit();
    }).observe(this.box);
  }

  // Move the map without it counting as the user's own pan or zoom.
  steer(move) {
    this.steering = true;
    move();
    this.steering = false;
  }

  fit() {
    this.fitted = true;
    if (!this.frame || !this.box.clientWidth) return;
    const padding = { paddingTopLeft: [46, 62], paddingBottomRight: [32, 64] };
    const maxZoom = this.map.options.maxZoom - 3;
    this.steer(() => this.map.fitBounds(this.frame.extent, { ...padding, maxZoom, animate: false }));
  }

  addButtons() {
    const bar = L.control.zoom({ position: "topleft" }).addTo(this.map).getContainer();
    const button = L.DomUtil.create("a", "gvrp-fit", bar);
    Object.assign(button, { href: "#", title: "Show every place", role: "button" });
    button.innerHTML = '<svg width="14" height="14"><path d="M1 5V1h4m4 0h4v4m0 4v4H9m-4 0H1V9"/></svg>';
    L.DomEvent.disableClickPropagation(button).on(button, "click", (event) => {
      event.preventDefault();
      this.fit();
      this.announce?.();
    });
  }

  // Streamlit gives the page its background, and sends a message when the theme changes.
  followTheme() {
    const update = () => {
      const [red, green, blue, alpha] = getComputedStyle(document.body).backgroundColor.match(/[\d.]+/g).map(Number);
      const dark = alpha !== 0 && red + green + blue < 384;
      if (dark === this.box.classList.contains("dark")) return;
      this.box.classList.toggle("dark", dark);
      this.ground.repaint();
    };
    update();
    addEventListener("message", update);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", update);
    // The style sheets may arrive after the first painting.
    document.addEventListener("load", ({ target }) => target.tagName === "LINK" && this.ground.repaint(), true);
  }

  followPointer() {
    const move = (pointer) => {
      this.pointer = pointer;
      this.hover();
    };
    this.map.on("mousemove", (event) => move(event.containerPoint));
    this.map.on("mouseout movestart", () => move(null));
    // streamlit-folium reports a click on any layer as that layer's GeoJSON.
    const reporter = L.layerGroup().addTo(this.map);
    this.map.on("click", ({ containerPoint, latlng }) => {
      if (!this.frame) return;
      move(containerPoint);
      const { place, tour } = findAt(this.map, this.frame, containerPoint);
      const { lat, lng } = this.map.wrapLatLng(latlng);
      const click = { place, tour, latitude: lat, longitude: lng, time: Date.now() };
      reporter.fire("click", { latlng, layer: { toGeoJSON: () => click } });
    });
  }

  // Linked maps sit in frames of their own, and talk through the page that holds them.
  link(channel) {
    const { map } = this;
    this.announce = () => {
      const detail = { from: this, centre: map.getCenter(), zoom: map.getZoom(), fitted: this.fitted };
      parent.dispatchEvent(new CustomEvent(channel, { detail }));
    };
    const follow = ({ detail: { from, centre, zoom, fitted } }) => {
      if (from === this) return;
      if (fitted) return this.fit();
      this.fitted = false;
      this.steer(() => map.setView([centre.lat, centre.lng], zoom, { animate: false }));
    };
    map.on("move zoomend", () => this.steering || this.announce());
    parent.addEventListener(channel, follow);
    addEventListener("pagehide", () => parent.removeEventListener(channel, follow));
  }

  hover() {
    if (!this.frame) return;
    const found = this.pointer && findAt(this.map, this.frame, this.pointer);
    const rows = found ? tooltipRows(this.frame, found) : [];
    showTooltip(this.tooltip, rows, this.pointer, this.map.getSize());
    this.box.classList.toggle("pointing", rows.length > 0);
    const chosen = [this.frame.focus, found?.tour].filter(Number.isInteger);
    const within = `#${this.box.id}`, faded = Number.isInteger(this.frame.focus) ? 0.3 : 0.45;
    const rules = chosen.map(
      (tour) => `${within} .of-tour-${tour} { opacity: 1 }
        ${within} path.of-tour-${tour} { display: inline }
        ${within} .gvrp-tour.of-tour-${tour} { stroke-width: 3.5; stroke-opacity: 1 }`,
    );
    const css = chosen.length ? `${within} .of-tour { opacity: ${faded} } ${rules.join("")}` : "";
    if (css !== this.emphasis.textContent) this.emphasis.textContent = css;
  }

  // Where places crowd, a tour is only a thin line until it is pointed at or the map zooms in.
  setDetail() {
    const { map, frame } = this;
    if (!frame) return;
    const crowded = frame.tours.length > MANY_TOURS && spacing(map, frame) < CROWDED_PIXELS;
    this.box.classList.toggle("crowded", crowded);
    this.numbers?.remove();
    const numbered = frame.tours.filter(({ properties }) => !crowded || properties.tour === frame.focus);
    this.numbers = tourNumbers(map, frame, numbered).addTo(map);
  }

  // The old layers go and the new ones come in one task, so the browser never paints a gap.
  show(frame) {
    const known = new Set(this.frame?.points.map(String));
    const kept = frame.points.filter((point) => known.has(String(point))).length;
    frame.extent = L.latLngBounds(frame.points.map(toLatLng));
    this.frame = frame;
    this.layers?.remove();
    // An edit of a few places keeps the view; another instance gets its own.
    if (kept <= Math.max(known.size, frame.points.length) / 2) this.fit();
    this.ground.setRoads(frame.backdrop);
    const groups = sortPlaces(frame);
    this.layers = planLayers(this.map, frame, groups).addTo(this.map);
    this.setDetail();
    this.title.textContent = frame.title;
    this.title.classList.toggle("faulty", frame.faults > 0);
    this.legend.innerHTML = legendHtml(frame, groups);
    this.hover();
    Object.assign(this.box.dataset, {
      tours: frame.tours.length,
      broken: frame.broken.length,
      distance: frame.distance ?? "",
      focus: frame.focus ?? "",
      frames: ++this.frames,
    });
  }
}

function setUpMap(map, options) {
  new PlanMap(map, options);
}

function showFrame(map, frame) {
  // streamlit-folium lists every layer that it was ever sent, and walks the list at each frame.
  window.feature_group = [];
  map.getContainer().planMap.show(frame);
}
