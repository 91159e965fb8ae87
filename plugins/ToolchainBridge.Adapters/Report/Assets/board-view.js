// Pan, zoom, search and picking. Both sides share one camera, so they always show the same part of the board.

const ZOOM_STEP = 1.5;
const MOST_PIXELS_PER_MM = 250;

/** Zooming to something shows at least this many millimetres, so that it can be found on the real board. */
const LEAST_FRAME = 24;

class BoardView {
  /** What is drawn. `styleOf` names one of PAD_STYLES, or returns null for a pad that is left out. */
  scene = { styleOf: () => PLAIN_STYLE, isInFocus: () => true, lit: [], routes: [], marks: [], gaps: [] };

  /** Returns the contents of the tip for the pad under the pointer. With none, no tip is shown. */
  describe = () => [];

  /** Called with the pad that was clicked, or null. */
  onPick = () => {};

  /** Null while the whole board is shown, so that it stays whole when the page is resized or printed. */
  #camera = null;
  #painters = [];
  #frame = 0;

  constructor(picture) {
    this.picture = picture;
    if (picture.pads.length === 0) return;
    this.#painters = all("#panes canvas").map(canvas => new Painter(canvas, canvas.id === "top" ? TOP : BOTTOM));
    this.#painters.forEach(painter => this.#listen(painter));
    byId("panes").style.setProperty("--shape", picture.bounds.h / picture.bounds.w);
    byId("zoom-in").onclick = () => this.#zoom(ZOOM_STEP);
    byId("zoom-out").onclick = () => this.#zoom(1 / ZOOM_STEP);
    byId("fit").onclick = () => this.#move(null);
    all("[data-sides]").forEach(button => (button.onclick = () => this.#showSides(Number(button.dataset.sides))));
    new ResizeObserver(() => this.#paint()).observe(byId("panes"));

    // A page is printed with no frame in between, and at a higher resolution than the screen's.
    matchMedia("print").onchange = event => this.#paint(event.matches ? 3 : devicePixelRatio);
    this.#paint();
  }

  /** Changes some of the scene. */
  show(changes) {
    Object.assign(this.scene, changes);
    this.#frame ||= requestAnimationFrame(() => this.#paint());
  }

  /** Lights pads up, and moves only if that is needed to see them. */
  light(pads) {
    this.show({ lit: pads });
    const isInView = pad => this.#shown().some(painter => pad.on & painter.side && painter.sees(pad));
    if (!pads.every(isInView)) this.frame(pads);
  }

  frame(places) {
    if (places.length === 0) return;
    const isOnShownSide = place => this.#shown().some(painter => place.on & painter.side);
    if (!places.every(isOnShownSide)) this.#showSides(TOP | BOTTOM);
    const { x, y, w, h } = boundsOf(places);
    this.#move(this.#fitting({ x, y, w: Math.max(w * 1.2, LEAST_FRAME), h: Math.max(h * 1.2, LEAST_FRAME) }));
  }

  #shown() {
    return this.#painters.filter(painter => !painter.canvas.parentElement.hidden);
  }

  #showSides(sides) {
    this.#painters.forEach(painter => (painter.canvas.parentElement.hidden = !(painter.side & sides)));
    press(all("[data-sides]"), document.querySelector(`[data-sides="${sides}"]`));
    this.#paint();
  }

  #fitting({ x, y, w, h }) {
    const { clientWidth, clientHeight } = this.#shown()[0].canvas;
    return { x, y, scale: Math.min((clientWidth - 24) / w, (clientHeight - 24) / h, MOST_PIXELS_PER_MM) };
  }

  #current() {
    return this.#camera ?? this.#fitting(this.picture.bounds);
  }

  #move(camera) {
    this.#camera = camera && camera.scale >= this.#fitting(this.picture.bounds).scale ? camera : null;
    this.#painters.forEach(painter => painter.aim(this.#current()));
    this.show({});
  }

  #zoom(factor, about = this.#current()) {
    const { x, y, scale } = this.#current();
    const gain = Math.min(factor, MOST_PIXELS_PER_MM / scale);
    this.#move({ x: about.x + (x - about.x) / gain, y: about.y + (y - about.y) / gain, scale: scale * gain });
  }

  #pan(painter, right, down) {
    this.#move({ ...painter.toBoard(painter.width / 2 - right, painter.height / 2 - down), scale: painter.scale });
  }

  #paint(density = matchMedia("print").matches ? 3 : devicePixelRatio) {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    for (const painter of this.#shown()) {
      painter.aim(this.#current());
      painter.paint(this.picture, this.scene, density);
    }
  }

  #listen(painter) {
    const { canvas } = painter;
    const placeOf = event => painter.toBoard(event.offsetX, event.offsetY);
    const isDrawn = pad => pad.on & painter.side && (this.scene.styleOf(pad) || this.scene.lit.includes(pad));
    const padAt = event => this.picture.padAt(placeOf(event), 4 / painter.scale, isDrawn);
    let drag = null;
    canvas.onpointerdown = event => {
      if (event.button !== 0) return;
      drag = { x: event.clientX, y: event.clientY, hasMoved: false };
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = event => {
      const pad = drag ? null : padAt(event);
      this.#showTip(pad, event);
      if (!drag) return this.#showPosition(placeOf(event), pad);
      const right = event.clientX - drag.x;
      const down = event.clientY - drag.y;
      if (!drag.hasMoved && Math.hypot(right, down) < 4) return;
      drag = { x: event.clientX, y: event.clientY, hasMoved: true };
      this.#pan(painter, right, down);
    };
    canvas.onpointerup = event => {
      if (drag?.hasMoved === false) this.onPick(padAt(event));
      drag = null;
    };
    canvas.onpointercancel = () => (drag = null);
    canvas.onpointerleave = () => {
      byId("pointer").value = "";
      byId("tip").hidden = true;
    };
    canvas.onwheel = event => {
      // The page keeps the wheel when it is already scrolling, and when there is no further to zoom out.
      if (!event.cancelable || event.deltaY === 0 || (event.deltaY > 0 && !this.#camera)) return;
      event.preventDefault();
      const notches = event.deltaY / (event.deltaMode === event.DOM_DELTA_PIXEL ? 100 : 3);
      this.#zoom(ZOOM_STEP ** -Math.max(-2, Math.min(2, notches)), placeOf(event));
    };
    canvas.onkeydown = event => this.#key(painter, event);
  }

  #key(painter, event) {
    const move = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
    const factor = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(move || factor)) return;
    event.preventDefault();
    if (move) this.#pan(painter, ...move);
    else this.#zoom(factor);
  }

  /** Names what is under the pointer, with the position of its centre. */
  #showPosition(place, pad) {
    const { x, y } = pad ?? place;
    const what = pad ? [pad.pin ?? (pad.via ? "via" : "pad"), pad.net ?? "no net"] : [];
    const where = this.picture.isGrid ? [] : [`${x.toFixed(2)}, ${y.toFixed(2)} mm`];
    byId("pointer").value = [...what, ...where].join(" · ");
  }

  /** The tip follows the pointer, on whichever side of it has more room. */
  #showTip(pad, { clientX, clientY }) {
    const tip = byId("tip");
    const contents = pad ? this.describe(pad) : [];
    tip.hidden = contents.length === 0;
    tip.replaceChildren(...contents);
    const panes = byId("panes").getBoundingClientRect();
    const left = clientX - panes.left;
    tip.style.left = `${left < panes.width / 2 ? left + 14 : left - 14 - tip.offsetWidth}px`;
    tip.style.top = `${clientY - panes.top + 16}px`;
  }
}

const searchBox = byId("search");
const searchQuery = () => searchBox.value.trim().toLowerCase();

