// Pan, zoom, search and picking. Both sides share one camera, so they always show the same part of the board.

const ZOOM_STEP = 1.5;
const MOST_PIXELS_A_MILLIMETRE = 250;

/** What is framed is shown with at least this many millimetres around it, so that it can be found on the real board. */
const LEAST_FRAME = 24;

class BoardView {
  scene = { lit: [], routes: [], marks: [], gaps: [] };

  /** Called with the pad that was clicked, or null. */
  onPick = () => {};

  /** Null while the whole board is shown, so that it stays whole when the page is resized or printed. */
  #camera = null;
  #painters = [];
  #frame = 0;

  constructor(picture) {
    this.picture = picture;
    if (picture.pads.length === 0) return;
    this.#painters = [new Painter(byId("top"), TOP), new Painter(byId("bottom"), BOTTOM)];
    this.#painters.forEach(painter => this.#listen(painter));
    byId("panes").style.setProperty("--shape", picture.bounds.h / picture.bounds.w);
    byId("zoom-in").onclick = () => this.#zoom(ZOOM_STEP);
    byId("zoom-out").onclick = () => this.#zoom(1 / ZOOM_STEP);
    byId("fit").onclick = () => this.#move(null);
    document.querySelectorAll("[data-sides]").forEach(button => (button.onclick = () => this.#showSides(Number(button.dataset.sides))));
    new ResizeObserver(() => this.#paint()).observe(byId("panes"));

    // A page is printed with no frame in between, and at a finer grain than the screen's.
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
    if (!pads.every(pad => this.#shown().some(painter => pad.on & painter.side && painter.sees(pad)))) this.frame(pads);
  }

  frame(places) {
    if (places.length === 0) return;
    if (!places.every(place => this.#shown().some(painter => place.on & painter.side))) this.#showSides(TOP | BOTTOM);
    const box = boundsOf(places);
    this.#move(this.#fitting({ ...box, w: Math.max(box.w * 1.2, LEAST_FRAME), h: Math.max(box.h * 1.2, LEAST_FRAME) }));
  }

  #shown() {
    return this.#painters.filter(painter => !painter.canvas.parentElement.hidden);
  }

  #showSides(sides) {
    this.#painters.forEach(painter => (painter.canvas.parentElement.hidden = !(painter.side & sides)));
    press(document.querySelectorAll("[data-sides]"), document.querySelector(`[data-sides="${sides}"]`));
    this.#paint();
  }

  #fitting({ x, y, w, h }) {
    const { clientWidth, clientHeight } = this.#shown()[0].canvas;
    return { x, y, scale: Math.min((clientWidth - 24) / w, (clientHeight - 24) / h, MOST_PIXELS_A_MILLIMETRE) };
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
    const gain = Math.min(factor, MOST_PIXELS_A_MILLIMETRE / scale);
    this.#move({ x: about.x + (x - about.x) / gain, y: about.y + (y - about.y) / gain, scale: scale * gain });
  }

  #pan(painter, right, down) {
    this.#move({ ...painter.toBoard(painter.width / 2 - right, painter.height / 2 - down), scale: painter.scale });
  }

  #paint(density = matchMedia("print").matches ? 3 : devicePixelRatio) {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#shown().forEach(painter => painter.aim(this.#current()).paint(this.picture, this.scene, density));
  }

  #listen(painter) {
    const { canvas } = painter;
    const placeOf = event => painter.toBoard(event.offsetX, event.offsetY);
    const padAt = event => this.picture.padAt(placeOf(event), painter.side, 4 / painter.scale);
    let drag = null;
    canvas.onpointerdown = event => {
      if (event.button !== 0) return;
      drag = { x: event.clientX, y: event.clientY, hasMoved: false };
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = event => {
      if (!drag) return this.#tell(placeOf(event), padAt(event));
      const [right, down] = [event.clientX - drag.x, event.clientY - drag.y];
      if (!drag.hasMoved && Math.hypot(right, down) < 4) return;
      drag = { x: event.clientX, y: event.clientY, hasMoved: true };
      this.#pan(painter, right, down);
    };
    canvas.onpointerup = event => {
      if (drag?.hasMoved === false) this.onPick(padAt(event));
      drag = null;
    };
    canvas.onpointercancel = () => (drag = null);
    canvas.onpointerleave = () => (byId("pointer").value = "");
    canvas.onwheel = event => {
      // The page keeps the wheel when it is already scrolling, and when there is no further to zoom out.
      if (!event.cancelable || event.deltaY === 0 || (event.deltaY > 0 && !this.#camera)) return;
      event.preventDefault();
      const notches = Math.max(-2, Math.min(2, event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY / 100 : event.deltaY / 3));
      this.#zoom(ZOOM_STEP ** -notches, placeOf(event));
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

  /** Names what is under the pointer, with the place of its centre. */
  #tell(place, pad) {
    const { x, y } = pad ?? place;
    const what = pad ? [pad.pin ?? (pad.via ? "via" : "pad"), pad.net ?? "no net"] : [];
    byId("pointer").value = [...what, `${x.toFixed(2)}, ${y.toFixed(2)} mm`].join(" · ");
  }
}

const searchBox = byId("search");
const searchQuery = () => searchBox.value.trim().toLowerCase();

